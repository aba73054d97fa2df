import type * as go from "../../src/runtime/index.js";

/** What Go code holds as a `*descriptor` or a `*raw`, and cannot look into. */
export type Handle = object;

export const handle = (value: unknown): Handle => value as Handle;
export const typeOf = (descriptor: Handle): go.Type => descriptor as go.Type;
