import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { cli, goferry, root } from "../../test/process.js";
import { bestTimes, output, printRow } from "./measure.js";

const seconds = 3;

/** Schedules a second on one thread, beside runs a second of the binary that `go build -race` makes. */
export async function explore(scratch: string): Promise<void> {
  printRow("program", "schedules/s", "go -race/s", "ratio");
  for (const name of ["transfer_lock_order", "oversold_seats", "double_checked_settings", "cancel_generator"]) {
    const [source, binary] = [join(root, `testdata/explore/${name}.go`), join(scratch, name)];
    // Only the first shard searches systematically, and would be done with these at once.
    const flags = ["--json", "--workers", "1", "--shard", "2/2", "--time", `${seconds}s`];
    const { stdout } = await goferry(["explore", ...flags, source]);
    const { schedules, milliseconds } = JSON.parse(stdout) as { schedules: number; milliseconds: number };
    await output(["go", "build", "-race", "-o", binary, source]);
    let runs = 0;
    // By default such a binary sleeps for a second as it exits, and it cannot tell that it is in deadlock.
    const options = { env: { GORACE: "atexit_sleep_ms=0" }, timeout: 1000 };
    const started = performance.now();
    for (; performance.now() - started < seconds * 1000; runs++) spawnSync(binary, options);
    const [ours, theirs] = [(1000 * schedules) / milliseconds, (1000 * runs) / (performance.now() - started)];
    printRow(name, ours.toFixed(0), theirs.toFixed(0), (ours / theirs).toFixed(1));
  }
}

/** `goferry run --race` against an ordinary `goferry run`, on the concurrent benchmarks. */
export async function race(): Promise<void> {
  printRow("program", "--race ms", "ordinary ms", "ratio");
  for (const name of ["pingpong", "pipeline", "spawn", "race/workers"]) {
    const run =
      (...flags: string[]) =>
      (): Promise<string> =>
        output([process.execPath, cli, "run", ...flags, join(root, `bench/${name}.go`)]);
    const [checked, ordinary] = await bestTimes(2, [run("--race"), run()]);
    printRow(name, checked.toFixed(0), ordinary.toFixed(0), (checked / ordinary).toFixed(1));
  }
}
