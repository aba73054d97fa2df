// `node --import goferry/register` lets Node import `.go` files.
import { register as registerHooks } from "node:module";
import type { ImportOptions } from "./api/types.js";
import { bindingsOf, levelOf } from "./launch/request.js";

registerHooks("./hooks.js", import.meta.url);

/** Sets the options for the `.go` files that are imported from now on. */
export function register({ tags, optimize, bindings, fakeTimers }: ImportOptions = {}): void {
  const data = { tags, optimize: levelOf(optimize), bindings: bindingsOf(bindings), fakeTimers };
  registerHooks("./hooks.js", import.meta.url, { data });
}
