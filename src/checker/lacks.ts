import type * as ast from "../parser/ast.js";
import type { Env } from "./env.js";

/** Reports a use of something that Go has and goferry does not. `user` is what is named, if that only needs the thing. */
export function reportLack(env: Env, { pos, end }: ast.Span, thing: string, user?: string): undefined {
  const message = `goferry lacks ${thing}${user ? `, which ${user} needs` : ""}`;
  env.checker.lacks.push({ pos, end, message, thing });
  return env.error({ pos, end }, message);
}

/** Reports a package's name (`Func` or `Type.Member`) that was not found, if Go would have found it. */
export function reportIfLacked(env: Env, at: ast.Span, path: string, name: string): boolean {
  const { input } = env.checker;
  const needed = input.withdrawn?.(path, name);
  if (needed) reportLack(env, at, needed, `${path}.${name}`);
  else if (input.lacks?.(path, name)) reportLack(env, at, `${path}.${name}`);
  else return false;
  return true;
}
