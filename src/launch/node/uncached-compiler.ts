import { compileFunction } from "node:vm";
import type { FunctionCompiler } from "../../compiler/executable.js";

/** V8 keeps the text of whatever `eval` compiles, so a process that runs many different programs would grow. */
export const uncachedCompiler: FunctionCompiler = (filename, parameters, body) =>
  compileFunction(body, parameters.match(/\w+/g) ?? [], { filename });
