export * from "./process.js";
export * from "./signals.js";
export * from "./streams.js";
export * from "./files.js";
