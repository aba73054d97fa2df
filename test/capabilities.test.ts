// What the library makes of the host's standard input, signals, files and network.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { run } from "../dist/index.js";
import { cli, goferry, inFolder } from "./process.js";

const program = (imports, body) =>
  `package main\nimport (${imports.map((path) => `"${path}"`).join(";")})\nfunc main() {${body}}`;

test("a program that is granted nothing gets ordinary errors", async () => {
  const body = `_, err := os.ReadFile(${JSON.stringify(cli)})
    fmt.Println(err)
    fmt.Println(os.ReadDir("/"))
    fmt.Println(net.Dial("tcp", "127.0.0.1:1"))
    fmt.Println(exec.Command("/bin/sh").Run())`;
  expect((await run(program(["fmt", "net", "os", "os/exec"], body))).stdout.split("\n")).toEqual([
    `open ${cli}: no such file or directory`,
    "[d tmp/] <nil>",
    "<nil> dial tcp 127.0.0.1:1: connect: connection refused",
    "fork/exec /bin/sh: operation not permitted",
    "",
  ]);
});

test("a request in virtual time is not overtaken by its timeout, and an idle connection holds up no sleep", async () => {
  const body = `server := httptest.NewServer(http.NotFoundHandler())
    resp, _ := (&http.Client{Timeout: time.Minute}).Get(server.URL)
    io.Copy(os.Stdout, resp.Body)
    time.Sleep(time.Hour)`;
  const source = program(["io", "net/http", "net/http/httptest", "os", "time"], body);
  const result = await run(source, { network: true, virtualTime: true, timeoutMs: 60_000 });
  expect(result).toMatchObject({ stdout: "404 page not found\n", exitCode: 0 });
});

test("waiting for input blocks only its goroutine, and a signal reaches its handler", async () => {
  const snippet = `interrupted := make(chan os.Signal, 1)
    signal.Notify(interrupted, os.Interrupt)
    go func() { for lines := bufio.NewScanner(os.Stdin); lines.Scan(); { fmt.Println("got", lines.Text()) } }()
    time.Sleep(50 * time.Millisecond)
    fmt.Println("ready")
    fmt.Println(<-interrupted)`;
  const child = spawn(process.execPath, [cli, "run", "-e", snippet], { timeout: 60_000, killSignal: "SIGKILL" });
  const next = async () => String((await once(child.stdout, "data"))[0]);
  const closed = once(child, "close");
  expect(await next()).toBe("ready\n");
  child.stdin.write("one\n");
  expect(await next()).toBe("got one\n");
  child.kill("SIGINT");
  expect(await next()).toBe("interrupt\n");
  expect(await closed).toEqual([0, null]);
});

test.runIf(spawnSync("openssl", ["version"]).status === 0)("HTTPS verifies its server", async () => {
  const snippet = `listener, _ := net.Listen("tcp", "127.0.0.1:0")
    log.SetOutput(io.Discard)
    go http.ServeTLS(listener, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
      fmt.Fprintln(w, tls.VersionName(r.TLS.Version))
    }), "cert.pem", "key.pem")
    for _, insecure := range []bool{false, true} {
      client := http.Client{Transport: &http.Transport{TLSClientConfig: &tls.Config{InsecureSkipVerify: insecure}}}
      if resp, err := client.Get("https://" + listener.Addr().String()); err != nil {
        fmt.Println(errors.Unwrap(err))
      } else {
        io.Copy(os.Stdout, resp.Body)
      }
    }`;
  await inFolder({}, async (cwd) => {
    const request = "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=test -addext";
    spawnSync("openssl", [...request.split(" "), "subjectAltName=IP:127.0.0.1"], { cwd });
    const stdoutWith = async (env) => (await goferry(["run", "-e", snippet], { cwd, env })).stdout;
    expect(await stdoutWith({})).toBe(
      "tls: failed to verify certificate: x509: certificate signed by unknown authority\nTLS 1.3\n",
    );
    expect(await stdoutWith({ NODE_EXTRA_CA_CERTS: "cert.pem" })).toBe("TLS 1.3\nTLS 1.3\n");
  });
});
