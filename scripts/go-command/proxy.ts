import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { zipSync } from "fflate";
import { escapeCase } from "../../src/loader/go-env.js";
import type { Published } from "./scenario.js";

export type Served = ReadonlyMap<string, string | Uint8Array>;

/** The files that a proxy serves for some modules, by the paths of their URLs. */
export function proxyFiles(published: readonly Published[]): Served {
  const served = new Map<string, string | Uint8Array>();
  for (const { path, version, files } of published) {
    const folder = `/${escapeCase(path)}/@v`;
    const entries = Object.entries(files).map(([name, text]) => [`${path}@${version}/${name}`, Buffer.from(text)]);
    served.set(`${folder}/list`, `${served.get(`${folder}/list`) ?? ""}${version}\n`);
    served.set(`${folder}/${version}.info`, JSON.stringify({ Version: version, Time: "2020-01-01T00:00:00Z" }));
    served.set(`${folder}/${version}.mod`, files["go.mod"] ?? `module ${path}\n`);
    served.set(`${folder}/${version}.zip`, zipSync(Object.fromEntries(entries), { level: 0 }));
  }
  return served;
}

/** Serves files on loopback while `use` runs. */
export async function withProxy<T>(served: Served, use: (address: string) => Promise<T>): Promise<T> {
  const server = createServer((request, response) => {
    const body = served.get(decodeURIComponent(request.url ?? ""));
    response.writeHead(body === undefined ? 404 : 200).end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  try {
    return await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}
