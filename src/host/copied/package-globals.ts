// What an npm package uses in place of three globals. The bundler puts each wherever the code names it.
const { process: node } = globalThis as { process?: Partial<NodeJS.Process> };

/** A content security policy reports even an attempt to evaluate, so only a server tries. The runtime can do without. */
function evaluator(...source: string[]): unknown {
  if (!node?.versions?.node || "document" in globalThis) throw new EvalError();
  return new globalThis.Function(...source);
}

/** The jsdom of test runners hides Node's codecs. */
function codec(name: "TextEncoder" | "TextDecoder"): unknown {
  return globalThis[name] ?? node?.getBuiltinModule?.("node:util")[name];
}

const Encoder = /* @__PURE__ */ codec("TextEncoder");
const Decoder = /* @__PURE__ */ codec("TextDecoder");

export { Decoder as TextDecoder, Encoder as TextEncoder, evaluator as Function };
