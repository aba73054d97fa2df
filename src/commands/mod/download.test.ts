import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { createServer } from "node:http";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { inFolder } from "../../../test/process.js";
import { nodeFileSystem } from "../../launch/disk/source-files.js";
import { download } from "./download.js";
import * as fetching from "./fetch/downloader.js";

const id = "example.com/Lib@v1.0.0";
const goMod = "module example.com/Lib\n";
const bytes = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]));
const sumOf = (files) => fetching.sumOf(new Map(Object.entries(bytes(files))));
const good = { [`${id}/go.mod`]: goMod, [`${id}/lib.go`]: "package lib\n" };

/** Downloads from a proxy on loopback, and gives the error and what the cache then holds. */
async function attempt({
  files = good,
  zip = zipSync(bytes(files)),
  sum = sumOf(files),
  env = () => ({}),
  length = 0,
  cache = {},
} = {}) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    const body = {
      "/example.com/!lib/@v/v1.0.0.info": '{"Version":"v1.0.0"}',
      "/example.com/!lib/@v/v1.0.0.mod": goMod,
      "/example.com/!lib/@v/v1.0.0.zip": zip,
    }[request.url];
    if (length && body === zip) response.setHeader("content-length", length);
    response.writeHead(body ? 200 : 404).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const proxy = `http://127.0.0.1:${server.address().port}`;
  const sums = `example.com/Lib v1.0.0 ${sum}\nexample.com/Lib v1.0.0/go.mod ${sumOf({ "go.mod": goMod })}\n`;
  const app = { "app/go.mod": "module app\ngo 1.22\nrequire example.com/Lib v1.0.0\n", "app/go.sum": sum ? sums : "" };
  try {
    return await inFolder({ ...app, ...cache }, async (folder) => {
      const config = {
        fs: nodeFileSystem,
        directory: `${folder}/app`,
        env: { GOMODCACHE: `${folder}/cache`, GOPROXY: proxy, ...env(proxy) },
      };
      const error = await download(config, [], () => false).then(
        () => "",
        ({ message }) => message,
      );
      return {
        error,
        requests,
        written: fs.readdirSync(folder, { recursive: true }).filter((name) => !name.startsWith("app")),
      };
    });
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

test("the checksum is Go's", () => {
  expect(sumOf({ "go.mod": "module golang.org/x/sync\n" })).toBe("h1:RxMgew5VJxzue5/jJTE5uejpjVlOe/izrB70Jof72aM=");
});

test("it fills the cache in Go's layout, trying the next proxy after a 404", async () => {
  const { error, written } = await attempt({ env: (proxy) => ({ GOPROXY: `${proxy}/empty,${proxy},direct` }) });
  expect(error).toBe("");
  expect(written).toContain("cache/example.com/!lib@v1.0.0/lib.go");
  expect(written).toContain("cache/cache/download/example.com/!lib/@v/v1.0.0.mod");
  expect(written).toContain("cache/cache/download/example.com/!lib/@v/v1.0.0.ziphash");
  expect(written).toContain("cache/cache/download/example.com/!lib/@v/v1.0.0.info");
});

const stem = "cache/cache/download/example.com/!lib/@v/v1.0.0";
const unpacked = { "cache/example.com/!lib@v1.0.0/stray.go": "", [`${stem}.ziphash`]: sumOf(good) };

test("it replaces a half-extracted module", async () => {
  const { error, written } = await attempt({ cache: { ...unpacked, [`${stem}.partial`]: "" } });
  expect(error).toBe("");
  expect(written.filter((name) => /\.go$|partial/.test(name))).toEqual(["cache/example.com/!lib@v1.0.0/lib.go"]);
});

test("it refuses a cached module that contradicts go.sum", async () => {
  expect((await attempt({ cache: unpacked, sum: sumOf({ other: "" }) })).error).toMatch("checksum mismatch");
});

function claimingHugeContents() {
  const zip = Buffer.from(zipSync({ [`${id}/data`]: Buffer.from(randomBytes(1 << 20).toString("hex")) }, { level: 1 }));
  zip.writeUInt32LE(600 << 20, zip.indexOf("PK\x01\x02") + 24);
  return zip;
}

test.each([
  ["checksum mismatch", { sum: sumOf({ other: "" }) }],
  ["leaves the module's folder", { files: { ...good, [`${id}/../../escape.go`]: "" } }],
  ["leaves the module's folder", { files: { ...good, "elsewhere/a.go": "" } }],
  ["twice", { files: { ...good, [`${id}/LIB.go`]: "" } }],
  ["larger than the limit", { length: 600 << 20 }],
  ["larger than the limit", { zip: claimingHugeContents() }],
  ["bad zip", { zip: Buffer.from("not a zip") }],
])("it writes nothing after: %s", async (message, options) => {
  expect(await attempt(options)).toMatchObject({ error: expect.stringContaining(message), written: [] });
});

test.each([
  ["missing go.sum entry", { sum: "" }],
  ["GOPROXY is not set", { env: () => ({ GOPROXY: "" }) }],
  ["GOPROXY=off", { env: () => ({ GOPROXY: "off" }) }],
  ["refusing to pass credentials", { env: (proxy) => ({ GOPROXY: proxy.replace("//", "//me:secret@") }) }],
  ["GOPRIVATE", { env: () => ({ GOPRIVATE: "*.com" }) }],
])("it asks no proxy after: %s", async (message, options) => {
  expect(await attempt(options)).toEqual({ error: expect.stringContaining(message), requests: [], written: [] });
});
