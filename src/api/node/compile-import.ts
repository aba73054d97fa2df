// The script through which the synchronous hook compiles the Go file at a URL, with options as JSON.
import type { CompileError } from "../errors.js";
import type { ImportOptions } from "../types.js";
import { moduleSource } from "./hooks.js";
import type { Compiled } from "./sync-hooks.js";

const compiled: Compiled = await moduleSource(process.argv[2], JSON.parse(process.argv[3]) as ImportOptions).then(
  (source) => ({ source }),
  ({ diagnostics, message }: CompileError) => ({ diagnostics, message }),
);
process.stdout.write(JSON.stringify(compiled));
