// `node --import goferry/register` lets Node import `.go` files.
import module from "node:module";
import { loadNow } from "./api/node/sync-hooks.js";
import type { ImportOptions } from "./api/types.js";
import { bindingsOf, levelOf } from "./launch/request.js";

// Nodes that have `registerHooks` have deprecated `register`.
const { registerHooks } = module as { registerHooks?(hooks: { load: ReturnType<typeof loadNow> }): unknown };
let options: ImportOptions = {};

if (registerHooks) registerHooks({ load: loadNow(() => options) });
else module.register("./hooks.js", import.meta.url);

/** Sets the options for the `.go` files that are imported from now on. */
export function register({ tags, optimize, bindings, fakeTimers }: ImportOptions = {}): void {
  options = { tags, optimize: levelOf(optimize), bindings: bindingsOf(bindings), fakeTimers };
  if (!registerHooks) module.register("./hooks.js", import.meta.url, { data: options });
}
