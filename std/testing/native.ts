import * as go from "../../src/runtime/index.js";

export function containRefusals(report: go.Cell<string>): void {
  go.instance().current.contain = (thrown) => {
    if (!(thrown instanceof go.Refusal)) return null;
    report.value ||= go.describeFailure(thrown);
    try {
      go.goexit();
    } catch (exit) {
      return exit as go.Panic;
    }
  };
}
