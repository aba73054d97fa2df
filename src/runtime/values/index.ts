export * from "./basic.js";
export * from "./complex.js";
export * from "./integers.js";
export * from "./text.js";
export { Fatal, Panic, nilDereference, nonNil, plainError, runtimeError } from "./errors.js";
export { Kind, Type, type Box, type Field, type Method } from "./type.js";
