import type { Documentation } from "../ir/declarations.js";

/** The comments before a declaration. */
export function documentation(given: Documentation | undefined): string {
  const { detached = [], lines = [] } = given ?? {};
  const safe = lines.map((line) => line.replaceAll("*/", "*\\/"));
  const doc =
    safe.length > 1
      ? `/**\n${safe.map((line) => ` *${line.replace(/^\//, " /")}\n`).join("")} */\n`
      : safe.map((line) => `/** ${line.trim()} */\n`).join("");
  return detached.map((line) => line + "\n").join("") + (detached.length > 0 ? "\n" : "") + doc;
}

export const endLine = (comment: string | undefined): string => (comment ? ` ${comment}\n` : "\n");

export const isUndocumented = (given: Documentation | undefined): boolean =>
  !given?.detached.length && !given?.lines.length;
