import * as go from "../../../src/runtime/index.js";

export function applyDefault(number: go.int): void {
  const name = go.signalName(number) ?? "";
  if (go.fatalSignals[name]) {
    go.print(go.describeSignal(name));
    go.exit(2);
  }
  if (/^SIG(?:HUP|INT|KILL|TERM)$/.test(name)) {
    go.capability<go.Signals>("signals")?.end(name);
    go.exit(128 + number);
  }
  if (/^SIG(?:STOP|TSTP|TTIN|TTOU)$/.test(name)) send(go.capability<go.ProcessIdentity>("process")?.pid ?? 1, number);
}

export function send(pid: go.int, number: go.int): go.int {
  const [signals, name] = [go.capability<go.Signals>("signals"), go.signalName(number)];
  if (!signals) return go.errorNumber("EPERM");
  if (number !== 0 && !name) return go.errorNumber("ENOTSUP");
  try {
    signals.send(go.low32(pid), name);
    return 0;
  } catch (thrown) {
    return go.errorNumber(go.errorCode(thrown));
  }
}

export function groupOf(pid: go.int): [go.int, go.int] {
  const identity = go.capability<go.ProcessIdentity>("process");
  try {
    return identity ? [identity.groupOf(pid), 0] : pid === 0 || pid === 1 ? [1, 0] : [-1, go.errorNumber("ESRCH")];
  } catch (thrown) {
    return [-1, go.errorNumber(go.errorCode(thrown))];
  }
}
