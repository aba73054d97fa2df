import { byId } from "./dom.js";
import { defaultSwitches, type Program, switchNames, type Switches } from "./program.js";

/** All of a program but its source. */
export type Input = Omit<Program, "source">;

const ids: Record<keyof Switches, string> = { timeline: "record", race: "race", virtualTime: "virtual-time" };
const field = (): HTMLTextAreaElement => byId("stdin");
const box = (name: keyof Switches): HTMLInputElement => byId(ids[name]);

export function readInput(): Input {
  const switches = { ...defaultSwitches };
  for (const name of switchNames) switches[name] = box(name).checked;
  return { stdin: field().value, switches };
}

export function showInput({ stdin, switches }: Input): void {
  field().value = stdin;
  for (const name of switchNames) box(name).checked = switches[name];
}

export function onInput(listener: () => void): void {
  byId("input-panel").addEventListener("input", listener);
}
