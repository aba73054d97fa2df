import { getServers } from "node:dns";
import { systemError } from "../../../runtime/files.js";
import type { Network } from "../../../runtime/network.js";
import { interfaces } from "../network/interfaces.js";
import { NameLookup } from "../network/lookup.js";
import { UdpSocket } from "../network/packets.js";
import { connect, StreamListener } from "../network/streams.js";

/** The host's whole network, with the rights of this process. */
export function create(): Network {
  return {
    lookup: (name) => new NameLookup(name),
    nameServers: getServers,
    interfaces,
    listen: (family, local) => new StreamListener(family, local),
    connect,
    bind(family, local, remote) {
      if (remote?.port === 0) throw systemError("EINVAL");
      return new UdpSocket(family, local, remote);
    },
  };
}
