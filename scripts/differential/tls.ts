// Shakes hands with Go's crypto/tls over loopback, as its client and as its server, and compares what each side saw
// with what it sees when both are Go. It needs Go, and `npm run build` first.
import { execFileSync, spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { dist, inScratch, projectRoot } from "../harness/processes.js";

type Command = readonly [string, ...string[]];

const program = join(projectRoot, "testdata/run/lib_tls_handshakes.go");

function start([file, ...args]: Command): AsyncIterableIterator<string> {
  const child = spawn(file, args, { stdio: ["ignore", "pipe", "inherit"], timeout: 300_000, killSignal: "SIGKILL" });
  return createInterface(child.stdout)[Symbol.asyncIterator]();
}

async function rest(side: string, lines: AsyncIterable<string>): Promise<string[]> {
  const all: string[] = [];
  for await (const line of lines) all.push(`${side} in ${line}`);
  return all;
}

/** What the client saw of each handshake, and then what the server saw. */
async function meet(client: Command, server: Command, keys: string): Promise<string[]> {
  const served = start([...server, "serve", keys]);
  const { value: address } = await served.next();
  const dialled = start([...client, "dial", keys, address]);
  return (await Promise.all([rest("client", dialled), rest("server", served)])).flat();
}

await inScratch(async (folder) => {
  const go: Command = [join(folder, "handshakes")];
  const goferry: Command = [process.execPath, join(dist, "cli.cjs"), "run", program];
  execFileSync("go", ["build", "-o", go[0], program]);
  execFileSync(go[0], ["keys", folder]);
  const expected = await meet(go, go, folder);
  for (const [role, client, server] of [["client", goferry, go] as const, ["server", go, goferry] as const]) {
    const actual = await meet(client, server, folder);
    const wrong = [...expected.keys()].filter((i) => actual[i] !== expected[i]);
    for (const i of wrong.slice(0, 20)) console.log(`  got  ${actual[i]}\n  want ${expected[i]}`);
    console.log(`goferry as the ${role}: ${expected.length - wrong.length} of ${expected.length} views agree with Go`);
    if (wrong.length > 0 || expected.length === 0) process.exitCode = 1;
  }
});
