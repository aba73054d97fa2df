import { InvalidArgumentError } from "commander";
import { isLevel, type Level } from "../ir/level.js";

export function level(text: string): Level {
  if (isLevel(text)) return text;
  throw new InvalidArgumentError("Give none, readable or full.");
}

export function levelHelp(byDefault = "full"): string {
  return `how far to optimise: none, readable or full (default: ${byDefault})`;
}
