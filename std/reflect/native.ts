export * from "./calls.js";
export * from "./deep-equal.js";
export * from "./types.js";
export * from "./values.js";
