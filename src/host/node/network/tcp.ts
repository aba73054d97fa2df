import { lookup as lookupName } from "node:dns/promises";
import * as net from "node:net";
import type { Endpoint, Listener, Socket } from "../../../runtime/network.js";
import { byteStream, closedError, Mailbox } from "./streams.js";

export async function lookup(name: string): Promise<string[]> {
  return (await lookupName(name, { all: true })).map(({ address }) => address);
}

function wrap(socket: net.Socket): Socket {
  const ends = (): [Endpoint, Endpoint] => [
    { address: socket.localAddress ?? "", port: socket.localPort ?? 0 },
    { address: socket.remoteAddress ?? "", port: socket.remotePort ?? 0 },
  ];
  const connection = new Mailbox<[Endpoint, Endpoint]>();
  if (socket.pending) socket.once("connect", () => connection.put(ends()));
  else connection.put(ends());
  socket.once("close", () => connection.close(socket.errored ?? closedError()));
  return { ...byteStream(socket), connected: () => connection.take() };
}

export function connect(address: string, port: number): Socket {
  return wrap(net.connect({ host: address, port, allowHalfOpen: true, noDelay: true }));
}

export function listen(address: string, port: number): Promise<Listener> {
  const arrivals = new Mailbox<Socket>();
  const server = net.createServer({ allowHalfOpen: true, noDelay: true }, (socket) => arrivals.put(wrap(socket)));
  return new Promise((resolve, reject) => {
    server.on("error", reject);
    server.listen({ host: address || undefined, port }, () =>
      resolve({
        local: server.address() as net.AddressInfo,
        accept: () => arrivals.take(),
        destroy() {
          server.close();
          for (const socket of arrivals.close()) socket.destroy();
        },
      }),
    );
  });
}
