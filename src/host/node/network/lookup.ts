import { lookup } from "node:dns";
import type { Lookup } from "../../../runtime/network.js";
import { NodeResource } from "./resource.js";

/** A call of the system's `getaddrinfo`. */
export class NameLookup extends NodeResource implements Lookup {
  addresses: string[] = [];

  constructor(name: string) {
    super();
    lookup(name, { all: true }, (error, found) => {
      if (!error) this.addresses = [...new Set(found.map(({ address }) => address))];
      this.settle(error);
    });
  }

  /** The call cannot be called off. */
  close(): void {}
}
