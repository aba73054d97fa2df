import * as http from "node:http";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import type { ByteStream, HttpClient, HttpExchange, HttpServer } from "../../../runtime/network.js";
import { closedError, Mailbox, reader, Wire, writer } from "./streams.js";

function pairs(fields: readonly string[]): [string, string][] {
  return Array.from({ length: fields.length / 2 }, (_, i) => [fields[2 * i], fields[2 * i + 1]]);
}

function setFields(message: http.OutgoingMessage, fields: readonly string[]): void {
  // Otherwise Node would add a Connection header that Go does not send.
  message.removeHeader("connection");
  for (const [name, value] of pairs(fields)) message.appendHeader(name, value);
}

function exchange(wire: Wire, outgoing: http.OutgoingMessage, arriving: Promise<http.IncomingMessage>): HttpExchange {
  let incoming: http.IncomingMessage;
  let body: Readable;
  let read: ByteStream["read"] | undefined;
  const arrived = arriving.then((message) => (body = incoming = message.on("error", () => {})));
  arrived.catch(() => {});
  return {
    ...writer(outgoing, wire),
    async head() {
      const { method, url, statusCode, statusMessage, httpVersion: version, rawHeaders: fields } = await arrived;
      return { first: method ?? String(statusCode), second: (method ? url : statusMessage) ?? "", version, fields };
    },
    read: () => (read ??= reader(body))(),
    trailers: () => incoming.rawTrailers,
    decompress: () => void (body = pipeline(body, createGunzip(), () => {})),
    respond(status, reason, fields) {
      if (status < 200 && status !== 101) {
        const lines = pairs(fields).map(([name, value]) => `${name}: ${value}\r\n`);
        wire.write(`HTTP/1.1 ${status} ${reason}\r\n${lines.join("")}\r\n`, "latin1");
        return;
      }
      setFields(outgoing, fields);
      (outgoing as http.ServerResponse).writeHead(status, reason);
    },
    setTrailers: (fields) => outgoing.addTrailers(pairs(fields)),
    destroy: () => {},
  };
}

function refuse(error: NodeJS.ErrnoException, wire: Wire): void {
  const status = error.code === "HPE_HEADER_OVERFLOW" ? "431 Request Header Fields Too Large" : "400 Bad Request";
  const fields = "Content-Type: text/plain; charset=utf-8\r\nConnection: close\r\n";
  if (error.code === "HPE_INVALID_EOF_STATE" || !wire.writable) wire.destroy();
  else wire.end(`HTTP/1.1 ${status}\r\n${fields}\r\n${status}`);
}

export function httpServer(maxHeaderSize: number): HttpServer {
  const wire = new Wire();
  const requests = new Mailbox<HttpExchange>();
  const server = http.createServer({ maxHeaderSize, keepAliveTimeout: 0 }, (request, response) => {
    response.sendDate = false;
    requests.put(exchange(wire, response, Promise.resolve(request)));
  });
  // A client that has finished sending still gets its response.
  Object.assign(server, { httpAllowHalfOpen: true, maxHeadersCount: 0 });
  server.on("clientError", (error) => refuse(error, wire));
  for (const event of ["end", "close"]) wire.once(event, () => requests.close());
  server.emit("connection", wire);
  return { ...wire.codec, next: () => requests.take() };
}

/** An agent with one connection, which it keeps between requests and never replaces. */
function agentFor(wire: Wire): http.Agent {
  let unused = true;
  return Object.assign(new http.Agent({ keepAlive: true, maxSockets: 1 }), {
    createConnection(_options: unknown, done: (error: Error) => void): Wire | void {
      if (!unused) return done(closedError());
      unused = false;
      return wire;
    },
  });
}

export function httpClient(maxHeaderSize: number): HttpClient {
  const wire = new Wire();
  const agent = agentFor(wire);
  return {
    ...wire.codec,
    request(method, path, fields) {
      const request = http.request({ agent, method, path, setHost: false, maxHeaderSize });
      request.maxHeadersCount = 0;
      const response = new Promise<http.IncomingMessage>((resolve, reject) => {
        request
          .on("response", resolve)
          .on("error", reject)
          .on("close", () => reject(closedError()));
      });
      // Node would give up the connection after a HEAD's response that states no length.
      if (method === "HEAD") request.on("response", () => (request.shouldKeepAlive = true));
      const call = exchange(wire, request, response);
      setFields(request, fields);
      return call;
    },
  };
}
