import { generateKeyPairSync, sign, X509Certificate } from "node:crypto";
import http from "node:http";
import https from "node:https";
import { connect } from "node:net";
import { afterAll, expect, test } from "vitest";
import { proxyFiles } from "../../../../scripts/go-command/proxy.js";
import { goferry, inFolder } from "../../../../test/process.js";
import { memoryFileSystem } from "../../../loader/file-system.js";
import { basicAuthorization, netrcAuthorization } from "./credentials.js";
import { gatewayFor } from "./tunnel.js";

function der(tag, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([Buffer.from(body.length < 128 ? [tag, body.length] : [tag, 0x81, body.length]), body]);
}

/** A self-signed certificate for the hosts directly below `mod.test`. */
function certify() {
  const { publicKey, privateKey } = generateKeyPairSync("ed25519");
  const algorithm = der(0x30, der(6, [43, 101, 112]));
  const name = der(0x30, der(0x31, der(0x30, der(6, [85, 4, 3]), der(12, "*.mod.test"))));
  const validity = der(0x30, der(23, "200101000000Z"), der(24, "99991231235959Z"));
  const signed = der(
    0x30,
    der(2, [1]),
    algorithm,
    name,
    validity,
    name,
    publicKey.export({ type: "spki", format: "der" }),
  );
  const cert = new X509Certificate(der(0x30, signed, algorithm, der(3, [0], sign(null, signed, privateKey))));
  return { cert: cert.toString(), key: privateKey.export({ type: "pkcs8", format: "pem" }) };
}

const served = proxyFiles([{ path: "e.test/lib", version: "v1.0.0", files: { "lib.go": "package lib\n" } }]);
let seen = [];

/** Serves as every host. A path that starts with `/to/SCHEME/HOST` redirects there. */
function serve(request, response) {
  const { pathname } = new URL(request.url, "http://host");
  seen.push(
    `${request.socket.encrypted ? "https" : "http"} ${request.headers.host} ${request.headers.authorization ?? "-"}`,
  );
  const [, scheme, rest] = /^\/to\/(\w+)\/(.*)/.exec(pathname) ?? [];
  if (scheme) response.writeHead(302, { location: `${scheme}://${rest}` }).end();
  else response.writeHead(served.has(pathname) ? 200 : 404).end(served.get(pathname));
}

const identity = certify();
const secure = https.createServer(identity, serve);
// The names below exist nowhere: only this gateway, which leads to the server above, can reach them.
const gateway = http.createServer(serve).on("connect", (_, client) => {
  const server = connect(secure.address().port, "127.0.0.1", () => client.write("HTTP/1.1 200 OK\r\n\r\n"));
  client
    .on("error", () => {})
    .pipe(server.on("error", () => {}))
    .pipe(client);
});
for (const server of [secure, gateway]) await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
afterAll(() => [secure, gateway].forEach((server) => server.close()));

const login = basicAuthorization("me", "secret");

test.each([
  ["https://a.mod.test", "added", [`https a.mod.test ${login}`]],
  ["https://me:secret@b.mod.test", "added", [`https b.mod.test ${login}`]],
  ["https://me:secret@b.mod.test/to/https/c.mod.test", "added", [`https b.mod.test ${login}`, "https c.mod.test -"]],
  ["http://a.mod.test", "added", ["http a.mod.test -"]],
  ["https://a.mod.test/to/http/a.mod.test", "insecure URL", [`https a.mod.test ${login}`]],
  ["https://other.test", "does not match", []],
])("through a gateway, %s gets only the logins that are its own", (GOPROXY, message, requests) => {
  const files = {
    "go.mod": "module app\ngo 1.26\n",
    ".netrc": "machine a.mod.test login me password secret",
    ca: identity.cert,
  };
  return inFolder(files, async (cwd) => {
    const address = `127.0.0.1:${gateway.address().port}`;
    const proxies = {
      GOPROXY,
      HTTPS_PROXY: address,
      HTTP_PROXY: address,
      NO_PROXY: "none",
      GOMODCACHE: `${cwd}/_cache`,
    };
    seen = [];
    const env = { ...proxies, HOME: cwd, NETRC: "", NODE_EXTRA_CA_CERTS: `${cwd}/ca` };
    expect((await goferry(["get", "e.test/lib@v1.0.0"], { cwd, env })).stderr).toMatch(message);
    expect([...new Set(seen)]).toEqual(requests);
  });
});

test.each([
  ["https://a.mod.test", "", true],
  ["https://a.mod.test", "other.test, MOD.test", false],
  ["https://mod.test", ".mod.test", true],
  ["https://amod.test", "mod.test", true],
  ["https://mod.test", "mod.test:8443", true],
  ["https://192.0.2.7", "192.0.2.0/24", false],
  ["https://mod.test", "*", false],
  ["https://localhost:8443", "", false],
  ["https://[::1]", "", false],
  ["http://mod.test", "", false],
])("%s with no_proxy=%s uses the gateway: %s", (url, no_proxy, used) =>
  expect(gatewayFor({ https_proxy: "gateway.test:3128", no_proxy }, new URL(url)) !== undefined).toBe(used),
);

test.each([
  ["machine mod.test\n\tlogin me\n\tpassword secret\nmachine mod.test login later password x", login],
  ["macdef m\nmachine mod.test login in password macro\n\nmachine mod.test login me password secret", login],
  ["machine mod.test.evil login me password secret\nmachine mod login me password secret", undefined],
  ["machine mod.test\ndefault login me password secret", undefined],
])(".netrc %j", (text, expected) => {
  const config = { fs: memoryFileSystem(new Map([["/rc", text]])), directory: "/", env: { NETRC: "/rc" } };
  expect(netrcAuthorization(config, new URL("https://mod.test/a/@v/list"))).toBe(expected);
});
