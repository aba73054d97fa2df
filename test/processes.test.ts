// A program as a process: its standard streams and signals, under `run` and as built output. Each answer is Go's.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { run } from "../dist/index.js";
import { socketPair } from "../src/host/node/processes/socket-pairs.js";
import { start } from "../src/host/node/processes/spawn.js";
import { cli, execute, goferry, root } from "./process.js";

const source = join(root, "testdata/processes/main.go");
const folder = fs.mkdtempSync(join(tmpdir(), "goferry-"));
const built = join(folder, "bundle.js");

beforeAll(async () => {
  expect((await goferry(["build", source, "-o", folder])).status).toBe(0);
  // Much faster than `--js`.
  const entryPoints = [join(folder, "index.ts")];
  await build({ entryPoints, outfile: built, bundle: true, platform: "node", format: "esm", sourcemap: true });
}, 90_000);
afterAll(() => fs.rmSync(folder, { recursive: true }));

describe.runIf(process.platform === "linux").concurrent.for([
  ["run", [process.execPath, cli, "run", source]],
  ["built", [process.execPath, built]],
])("%s", ([, command]) => {
  const shell = (script, input?) => execute("/bin/sh", ["-c", script, "sh", ...command], { input });

  /** Runs the program, and sends it a signal once it has printed something. */
  async function signalled(mode, signal?) {
    const child = spawn(command[0], [...command.slice(1), mode], { timeout: 60_000, killSignal: "SIGKILL" });
    const printed = { stdout: "", stderr: "" };
    for (const name in printed) child[name].on("data", (text) => (printed[name] += text));
    if (signal) child.stdout.once("data", () => child.kill(signal));
    const [status, endedBy] = await once(child, "close");
    return { ...printed, status: status ?? endedBy };
  }

  test.for([
    ["a socket", '{ "$@" share; cat; }'],
    ["a pipe", 'cat | { "$@" share; cat; }'],
    ["a file", `cat >${folder}/$$; { "$@" share; cat; } <${folder}/$$`],
  ])("what it does not read of %s is left for a child and for the next command", async ([, script]) => {
    expect((await shell(script, "a\nb\nc\nd\n")).stdout).toBe('parent "a\\n"\nchild b\nparent "c\\n"\nd\n');
  });

  test("/dev/stdin is the rest of the input", async () => {
    expect((await shell('"$@" named', "abc")).stdout).toBe('"bc" <nil>\n');
  });

  test("a failed write is the program's error, but for SIGPIPE", async () => {
    const script = '"$@" flood >/dev/full; for mode in ignore flood; do { "$@" $mode; echo $? >&2; } | head -n 1; done';
    expect(await shell(script)).toMatchObject({
      stdout: "line\nline\n",
      stderr: "0 write /dev/stdout: no space left on device false\n0 write /dev/stdout: broken pipe true\n3\n141\n",
    });
  });

  test.for([
    ["wait", /^SIGQUIT: quit\n[^]*\[sleep\]:[^]*main\.main[^]*\[select \(no cases\)\]:\nmain\.parked/],
    ["spin", /^SIGQUIT: quit\n[^]*\[runn\w+\]:[^]*main\.main/],
  ])("SIGQUIT prints the goroutines that %s", async ([mode, report]) => {
    expect(await signalled(mode, "SIGQUIT")).toMatchObject({ status: 2, stderr: expect.stringMatching(report) });
  });

  test("a signal has its default action again after Stop", async () => {
    const stdout = "user defined signal 1\nterminated\n";
    expect(await signalled("stop")).toEqual({ status: "SIGTERM", stdout, stderr: "" });
  });

  test("it can start itself", async () => {
    expect((await signalled("again")).stdout).toBe('"[a.b=c]" <nil>\n'.repeat(2));
  });

  test("Pdeathsig ends a child, which lets go of the output", async () => {
    expect(await signalled("orphan")).toEqual({ status: "SIGKILL", stdout: "<nil>\n", stderr: "" });
  });
});

test("a trace survives --enable-source-maps", async () => {
  const { stderr } = await execute(process.execPath, ["--enable-source-maps", built, "panic"]);
  expect(stderr).toMatch(/main\.main\(\)\n\t.*main\.go:\d+/);
});

test("/dev/stdin is the input in the API and in the REPL", async () => {
  const snippet = 'data, _ := os.ReadFile("/dev/stdin"); print(string(data))';
  for (const hostFiles of [false, true]) expect((await run(snippet, { stdin: "in", hostFiles })).stderr).toBe("in");
  expect((await goferry(["repl"], { input: `${snippet}\nin\n` })).stderr).toBe("in\n");
});

test("a setting that cannot be honoured is an error", async () => {
  const snippet = `c := exec.Command("/bin/sh"); c.SysProcAttr = &syscall.SysProcAttr{Chroot: "/"}
    err := c.Run(); fmt.Println(err, errors.Is(err, errors.ErrUnsupported), exec.Command("/bin/sh", "\\xff").Run())`;
  expect((await goferry(["run", "-e", snippet])).stdout).toBe(
    "fork/exec /bin/sh: SysProcAttr.Chroot is not supported true fork/exec /bin/sh: invalid or incomplete multibyte or wide character\n",
  );
});

test.skipIf(process.platform === "win32")("sockets stand in for pipes where there are none", async () => {
  const [[input, writer], [reader, output]] = [await socketPair(), await socketPair()];
  const args = ["sh", "-c", "/bin/cat; echo end >&2"];
  const child = await start({ path: "/bin/sh", args, env: [], directory: "/", streams: [input, output, output] });
  for (const end of [input, output]) end.close();
  const [buffer, size] = [Buffer.alloc(1000), 1 << 20];
  const early = reader.transfer(buffer);
  reader.interrupt();
  await expect(early).rejects.toMatchObject({ code: "EINTR" });
  void (async () => {
    for (let rest = Buffer.alloc(size, "x"); rest.length > 0;) rest = rest.subarray(await writer.transfer(rest));
    writer.close();
  })();
  let text = "";
  for (let count; (count = await reader.transfer(buffer)) > 0;) text += buffer.toString("latin1", 0, count);
  reader.close();
  expect([text.length, text.slice(-5), await child.ended]).toEqual([size + 4, "xend\n", 0]);
});
