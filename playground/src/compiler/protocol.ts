import type { DetailedDiagnostic, Exploration, Finding, RunOptions, RunResult, TypeInfo } from "goferry";
import type { Printed } from "./tail.js";

export type RunSettings = Pick<RunOptions, "timeline" | "race" | "leaks" | "virtualTime">;

export interface Output extends Printed {
  /** Whether this is a run with deep recursion, after one that outgrew the stack. */
  readonly deep: boolean;
}

export interface Translation {
  readonly text: string;
  readonly sourceMap: string;
}

/** What the page can ask of the compiler's worker: besides the source, each call's input, its news and its result. */
export interface Calls {
  check: { input: object; news: never; result: DetailedDiagnostic[] };
  typeAt: { input: { line: number; column: number }; news: never; result: TypeInfo | undefined };
  transpile: { input: object; news: never; result: Translation };
  run: { input: RunSettings & { stdin: string }; news: Output; result: Omit<RunResult, "stdout" | "stderr"> };
  explore: { input: { stdin: string }; news: { schedules: number } | { finding: Finding }; result: Exploration };
}

export type Name = keyof Calls;

export interface Call<N extends Name = Name> {
  readonly id: number;
  readonly name: N;
  readonly source: string;
  readonly input: Calls[N]["input"];
}

export type Request = Call | { readonly abort: number };

export type Reply = { readonly id: number } & (
  | { readonly news: Calls[Name]["news"] }
  | { readonly result: Calls[Name]["result"] }
  | { readonly error: string; readonly diagnostics?: readonly DetailedDiagnostic[] }
);

/** A run is stopped when it has printed this much. */
export const outputLimitMb = 32;
