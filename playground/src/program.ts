/** The switches under Input, as they are for a new visitor. */
export const defaultSwitches = { timeline: true, race: false, virtualTime: false };
export type Switches = Readonly<typeof defaultSwitches>;
export const switchNames = Object.keys(defaultSwitches) as (keyof Switches)[];

/** What tells one program from another. */
export interface ProgramText {
  readonly source: string;
  readonly stdin: string;
}

/** What a link, a draft or the shelf holds. */
export interface Program extends ProgramText {
  readonly switches: Switches;
}

export function sameText(a: ProgramText, b: ProgramText): boolean {
  return a.source === b.source && a.stdin === b.stdin;
}

/** Reads a program from JSON, or throws. A switch that is absent has its default. */
export function toProgram(data: unknown): Program {
  const { source, stdin = "", switches: given } = data as Partial<Program>;
  if (typeof source !== "string" || typeof stdin !== "string") throw new TypeError("not a program");
  const switches = { ...defaultSwitches };
  for (const name of switchNames) if (typeof given?.[name] === "boolean") switches[name] = given[name];
  return { source, stdin, switches };
}

/** A program for JSON, without what has its default. */
export function fromProgram({ source, stdin, switches }: Program): object {
  const changed = switchNames.filter((name) => switches[name] !== defaultSwitches[name]);
  return {
    source,
    stdin: stdin || undefined,
    switches: changed.length > 0 ? Object.fromEntries(changed.map((name) => [name, switches[name]])) : undefined,
  };
}
