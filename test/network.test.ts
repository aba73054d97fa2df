// The network in memory, what a grant of the host's network opens, and the settings that crypto/tls refuses.
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { expect, test } from "vitest";
import { explore, run } from "../dist/index.js";

const prelude = `
func pair() (net.Conn, net.Conn) {
  l, _ := net.Listen("tcp", "127.0.0.1:0")
  defer l.Close()
  a, _ := net.Dial("tcp", l.Addr().String())
  b, _ := l.Accept()
  return a, b
}`;

function program(body, ...imports) {
  const paths = ["fmt", "net", ...imports].map((path) => `"${path}"`);
  return `package main; import (${paths.join(";")}); func main() {\n${body}\n}${prelude}`;
}

test.for(["lib_net_streams", "lib_net_packets"])("%s prints in memory what Go prints on Linux", async (name) => {
  const read = (extension) => readFileSync(new URL(`../testdata/run/${name}.${extension}`, import.meta.url), "utf8");
  expect(await run(read("go"), { virtualTime: true })).toMatchObject({ stdout: read("out"), exitCode: 0 });
});

test("a deadline passes in virtual time, and a read that nothing can end is a deadlock", async () => {
  const body = `a, _ := pair()
    start := time.Now()
    a.SetReadDeadline(start.Add(time.Hour))
    _, err := a.Read(make([]byte, 1))
    fmt.Println(err, time.Since(start))
    a.SetReadDeadline(time.Time{})
    a.Read(make([]byte, 1))`;
  const { stdout, stderr } = await run(program(body, "time"), { virtualTime: true });
  expect(stdout).toBe("read tcp 127.0.0.1:32769->127.0.0.1:32768: i/o timeout 1h0m0s\n");
  expect(stderr).toMatch(/all goroutines are asleep - deadlock!\n\ngoroutine 1 \[IO wait\]/);
});

test("bytes carry a happens-before edge from writer to reader, and none between writers", async () => {
  const body = `a, b := pair()
    c, _ := pair()
    var before, after, apart int
    go func() { before = 1; apart = 1; a.Write([]byte{1}); after = 1 }()
    runtime.Gosched()
    c.Write([]byte{1})
    fmt.Println(apart)
    b.Read(make([]byte, 1))
    fmt.Println(before)
    fmt.Println(after)`;
  const { stderr } = await run(program(body, "runtime"), { race: true });
  expect([...stderr.matchAll(/^Read at .*\n.*\n.*main\.go:(\d+)/gm)].map(([, line]) => line)).toEqual(["8", "11"]);
});

test("a search splits what was written in two, and finds the reader that assumes otherwise", async () => {
  const source = (read) =>
    program(
      `a, b := pair()
      go func() { a.Write([]byte("x")); a.Write([]byte("y")); a.Close() }()
      buffer := make([]byte, 2)
      if n, _ := ${read}; n != 2 { panic(fmt.Sprint("short read of ", n)) }
      io.ReadAll(b)`,
      "io",
    );
  const { findings } = await explore(source("b.Read(buffer)"), { runs: 200 });
  expect(findings.map(({ message }) => message)).toEqual([expect.stringContaining("short read of 1")]);
  expect(await explore(source("io.ReadFull(b, buffer)"), { runs: 2000 })).toMatchObject({
    findings: [],
    complete: true,
  });
});

test("a goroutine that waits on a connection which nobody will use has leaked", async () => {
  const body = `a, _ := pair()
    c, d := pair()
    go func() { a.Read(make([]byte, 1)) }()
    go func() { c.Read(make([]byte, 1)); c.Close() }()
    fmt.Println(d.Close())`;
  const { stderr } = await run(program(body), { leaks: true });
  expect(stderr).toMatch(/Found 1 leaked goroutine[^]*main\.go:4/);
});

test("the network without the host's files does not reach the host's Unix sockets, and has its authorities", async () => {
  const name = `goferry-test-${process.pid}`;
  const server = createServer((socket) => socket.end());
  await new Promise((resolve) => server.listen(`/tmp/${name}`, resolve));
  const source = program(
    `_, err := net.Dial("unix", "/tmp/${name}")
    roots, _ := x509.SystemCertPool()
    fmt.Println(err, len(roots.Subjects()) > 0)`,
    "crypto/x509",
  );
  try {
    const confined = await run(source, { network: true });
    expect(confined.stdout).toBe(`dial unix /tmp/${name}: connect: no such file or directory true\n`);
    expect((await run(source, { network: true, hostFiles: true })).stdout).toBe("<nil> true\n");
  } finally {
    server.close();
  }
});

test("crypto/tls refuses the settings that the host cannot honour", async () => {
  const body = `key := ed25519.NewKeyFromSeed(make([]byte, 32))
    chain := [][]byte{{0}}
    for _, config := range []*tls.Config{
      {Rand: strings.NewReader("")},
      {EncryptedClientHelloConfigList: []byte{0}},
      {CipherSuites: []uint16{tls.TLS_RSA_WITH_RC4_128_SHA}},
      {Certificates: []tls.Certificate{{Certificate: chain, PrivateKey: struct{ crypto.Signer }{key}}}},
      {Certificates: []tls.Certificate{{Certificate: chain, PrivateKey: key, SignedCertificateTimestamps: chain}}},
    } {
      config.ServerName = "localhost"
      a, _ := pair()
      err := tls.Client(a, config).Handshake()
      fmt.Println(errors.Is(err, errors.ErrUnsupported), strings.TrimPrefix(err.Error(), "tls: goferry does not support "))
    }`;
  const { stdout } = await run(program(body, "crypto", "crypto/ed25519", "crypto/tls", "errors", "strings"));
  expect(stdout.split("\n")).toEqual([
    "true Config.Rand",
    "true Encrypted Client Hello",
    "true any of Config.CipherSuites",
    "true a private key of type struct { crypto.Signer }, which the host cannot be given",
    "true Certificate.SignedCertificateTimestamps",
    "",
  ]);
});
