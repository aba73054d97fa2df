// The addresses of a machine that has only a loopback interface.
import { systemError } from "../../../runtime/files.js";
import type { Endpoint, Family } from "../../../runtime/network.js";

/** Linux's range of ports for sockets that ask for none. */
const [firstFreePort, lastFreePort] = [32768, 60999];

const isSix = (address: string): boolean => address.includes(":");
const unmapped = (address: string): string => address.replace(/^::ffff:(?=\d+\.)/, "");
const isAny = (address: string): boolean => address === "" || address === "0.0.0.0" || address === "::";
const isLoopback = (address: string): boolean => address.startsWith("127.") || address === "::1";

export const isOutside = (address: string): boolean => !isAny(unmapped(address)) && !isLoopback(unmapped(address));

/** The address that traffic for `address` arrives at. Nothing leaves the machine. */
export function destination(address: string): string {
  const plain = unmapped(address);
  if (isAny(plain)) return source(plain);
  if (!isLoopback(plain)) throw systemError("ENETUNREACH");
  return plain;
}

/** The address that traffic for `target` comes from. */
export function source(target: string, bound = ""): string {
  if (!isAny(bound)) return unmapped(bound);
  return isSix(target) ? "::1" : "127.0.0.1";
}

/** An endpoint as a socket of this family shows it. */
export function shown(family: Family, end: Endpoint): Endpoint {
  return family === "ip4" || family === "unix" || isSix(end.address)
    ? end
    : { address: `::ffff:${end.address}`, port: end.port };
}

/** Something that holds a port. */
export interface Holder {
  readonly family: Family;
  readonly local: Endpoint;
}

function covers({ family, local }: Holder, address: string): boolean {
  if (!isAny(local.address)) return unmapped(local.address) === address;
  return family === "ip" || (family === "ip6") === isSix(address);
}

/** The ports of one protocol. Free ones are given out in order, so a run repeats. */
export class Ports<H extends Holder> {
  private readonly holders = new Map<number, H[]>();
  private lastGiven = lastFreePort;

  /** The endpoint that a socket gets if it asks for `wanted`. */
  choose(family: Family, wanted: Endpoint): Endpoint {
    const address = wanted.address || (family === "ip4" ? "0.0.0.0" : "::");
    if (!isAny(address) && !isLoopback(unmapped(address))) throw systemError("EADDRNOTAVAIL");
    const local = { address, port: wanted.port || this.freePort() };
    const clashes = (other: H): boolean =>
      covers(other, unmapped(address)) || covers({ family, local }, unmapped(other.local.address));
    if (this.holders.get(local.port)?.some(clashes)) throw systemError("EADDRINUSE");
    return local;
  }

  private freePort(): number {
    for (let left = lastFreePort - firstFreePort; left >= 0; left--) {
      this.lastGiven = this.lastGiven === lastFreePort ? firstFreePort : this.lastGiven + 1;
      if (!this.holders.has(this.lastGiven)) return this.lastGiven;
    }
    throw systemError("EADDRINUSE");
  }

  /** Takes the holder's port, until the returned function is called. */
  hold(holder: H): () => void {
    const { port } = holder.local;
    this.holders.set(port, [...(this.holders.get(port) ?? []), holder]);
    return () => {
      const others = this.holders.get(port)?.filter((other) => other !== holder) ?? [];
      if (others.length > 0) this.holders.set(port, others);
      else this.holders.delete(port);
    };
  }

  find({ address, port }: Endpoint): H | undefined {
    return this.holders.get(port)?.find((holder) => covers(holder, address));
  }
}
