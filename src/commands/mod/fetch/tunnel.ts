// HTTPS_PROXY, HTTP_PROXY and NO_PROXY, as Go reads them.
import { BlockList, isIP } from "node:net";
import type { LoadConfig } from "../../../loader/config.js";

export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, "");
}

export function portOf(url: URL): number {
  return Number(url.port || (url.protocol === "https:" ? 443 : 80));
}

function inSubnet(host: string, network: string, bits: number): boolean {
  const family = isIP(host) === 6 ? "ipv6" : "ipv4";
  if (!isIP(host) || isIP(host) !== isIP(network) || bits > (family === "ipv6" ? 128 : 32)) return false;
  const list = new BlockList();
  list.addSubnet(network, bits, family);
  return list.check(host, family);
}

/** Whether an entry of `NO_PROXY` names a URL: by network, by address, or by a domain and those below it. */
function exempts(entry: string, url: URL): boolean {
  const host = hostOf(url);
  const subnet = /^(.+)\/(\d+)$/.exec(entry);
  if (subnet) return inSubnet(host, subnet[1], Number(subnet[2]));
  const [, name = entry, port] = isIP(entry) ? [] : (/^\[?(.*?)\]?(?::(\d+))?$/.exec(entry) ?? []);
  if (port !== undefined && Number(port) !== portOf(url)) return false;
  const domain = name.replace(/^\*\./, ".");
  return entry === "*" || host === domain || host.endsWith(domain.startsWith(".") ? domain : `.${domain}`);
}

/** The HTTP proxy that a request goes through, if any. One to this machine never does. */
export function gatewayFor(env: LoadConfig["env"], url: URL): URL | undefined {
  const setting = (name: string): string => env[name] || env[name.toLowerCase()] || "";
  const name = url.protocol === "https:" ? "HTTPS_PROXY" : "HTTP_PROXY";
  const exemptions = [
    "localhost",
    "127.0.0.0/8",
    "::1",
    ...(setting("NO_PROXY")
      .toLowerCase()
      .match(/[^,\s]+/g) ?? []),
  ];
  if (!setting(name) || exemptions.some((entry) => exempts(entry, url))) return undefined;
  const address = setting(name).includes("://") ? setting(name) : `http://${setting(name)}`;
  if (!/^https?:/i.test(address) || !URL.canParse(address)) throw new Error(`${name} must be an http or https address`);
  return new URL(address);
}
