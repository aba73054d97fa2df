export * from "./arithmetic.js";
export * from "./number-theory.js";
