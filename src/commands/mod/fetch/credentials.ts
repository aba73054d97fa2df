import { goEnv } from "../../../loader/go-env.js";
import type { LoadConfig } from "../../../loader/config.js";

export function basicAuthorization(login: string, password: string): string {
  return `Basic ${Buffer.from(`${login}:${password}`).toString("base64")}`;
}

/** The login that a URL itself holds, if any. */
export function authorizationIn({ username, password }: URL): string | undefined {
  const plain = (text: string): string =>
    new URLSearchParams(`_=${text.replace(/[+&]/g, encodeURIComponent)}`).get("_") ?? "";
  return username || password ? basicAuthorization(plain(username), plain(password)) : undefined;
}

function netrcText({ fs, env }: LoadConfig): string {
  const home = env.HOME || env.USERPROFILE;
  const names = process.platform === "win32" ? ["_netrc", ".netrc"] : [".netrc"];
  const paths = env.NETRC ? [env.NETRC] : home ? names.map((name) => `${home}/${name}`) : [];
  return new TextDecoder().decode(paths.map((path) => fs.readFile(path)).find((data) => data));
}

/** The login of the first `machine` in `.netrc` that is the URL's host. As in Go, a `default` entry serves no one. */
export function netrcAuthorization(config: LoadConfig, url: URL): string | undefined {
  if (!(goEnv(config, "GOAUTH") ?? "netrc").split(";").some((method) => method.trim() === "netrc")) return undefined;
  const withoutMacros = netrcText(config).replace(/^[ \t]*macdef\s[^]*?(?:\r?\n\r?\n|$(?![^]))/gm, "\n");
  const words = withoutMacros.replace(/^\s*#.*/gm, "").match(/\S+/g) ?? [];
  let entry = new Map<string, string>();
  for (let at = 0; at + 1 < words.length && words[at] !== "default"; at += 2) {
    if (words[at] === "machine") entry = new Map();
    entry.set(words[at], words[at + 1]);
    const [machine, login, password] = ["machine", "login", "password"].map((key) => entry.get(key));
    const prefix = `${machine?.replace(/^https:\/\/|\/$/g, "")}/`;
    if (machine && login && password && (url.host + url.pathname).startsWith(prefix))
      return basicAuthorization(login, password);
  }
  return undefined;
}
