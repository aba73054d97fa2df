export * from "./bessel.js";
export * from "./erf.js";
export * from "./exponential.js";
export * from "./floats.js";
export * from "./gamma.js";
export * from "./trigonometric.js";
export { FMA } from "./wide.js";
