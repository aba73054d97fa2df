import { readFileSync } from "node:fs";
import { networkInterfaces } from "node:os";
import type { NetworkInterface } from "../../../runtime/network.js";

/** Linux tells more of an interface than Node does. */
function detail(name: string, file: string): number | undefined {
  try {
    return Number(readFileSync(`/sys/class/net/${name}/${file}`, "latin1"));
  } catch {
    return undefined;
  }
}

/** The interfaces that are up and have an address. */
export function interfaces(): NetworkInterface[] {
  return Object.entries(networkInterfaces()).map(([name, addresses = []], position) => ({
    index: detail(name, "ifindex") ?? position + 1,
    name,
    mtu: detail(name, "mtu") ?? 0,
    hardwareAddress: addresses[0]?.mac ?? "",
    loopback: addresses.some((address) => address.internal),
    prefixes: addresses.flatMap((address) => address.cidr ?? []),
  }));
}
