import type { Commands } from "../../../runtime/commands.js";
import type { HostContext } from "../../context.js";
import { Pipes } from "../processes/pipes.js";
import { socketPair } from "../processes/socket-pairs.js";
import { start } from "../processes/spawn.js";

/** Starts any program, with the rights of this process. */
export function create({ relaunch }: HostContext): Commands {
  const pipes = new Pipes();
  return {
    pipe: async () => (await pipes.make()) ?? socketPair(),
    start: (command) => (relaunch ? relaunch(command, start) : start(command)),
  };
}
