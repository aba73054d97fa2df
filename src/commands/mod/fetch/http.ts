import http, { type ClientRequest, type IncomingMessage, type RequestOptions } from "node:http";
import https from "node:https";
import { isIP, type Socket } from "node:net";
import { connect } from "node:tls";
import type { LoadConfig } from "../../../loader/config.js";
import { authorizationIn, netrcAuthorization } from "./credentials.js";
import { gatewayFor, hostOf, portOf } from "./tunnel.js";

/** The server says that there is no such file, so the next proxy may be asked. */
export class NotFound extends Error {}

const maxRedirects = 10;
const maxSilenceMs = 120_000;

export function tooLarge(limit: number): Error {
  return new Error(`larger than the limit of ${limit >> 20} MB`);
}

function send(server: URL, options: RequestOptions): ClientRequest {
  const where = { host: hostOf(server), port: portOf(server), timeout: maxSilenceMs };
  const request = (server.protocol === "https:" ? https : http).request({ ...where, ...options });
  return request.on("timeout", () => request.destroy(new Error("the server stopped answering"))).end();
}

function gatewayHeaders(gateway: URL): Record<string, string> {
  const authorization = authorizationIn(gateway);
  return authorization ? { "proxy-authorization": authorization } : {};
}

function openTunnel(gateway: URL, url: URL): Promise<Socket> {
  const path = `${url.hostname}:${portOf(url)}`;
  const servername = isIP(hostOf(gateway)) ? "" : gateway.hostname;
  const options = { method: "CONNECT", path, servername, headers: { host: path, ...gatewayHeaders(gateway) } };
  return new Promise((resolve, reject) => {
    send(gateway, options)
      .on("error", reject)
      .on("connect", ({ statusCode, statusMessage }, socket) => {
        if (statusCode === 200) return resolve(socket);
        socket.destroy();
        reject(new Error(`the proxy ${gateway.host} answered ${statusCode} ${statusMessage}`));
      });
  });
}

async function respond(config: LoadConfig, url: URL, authorization: string | undefined): Promise<IncomingMessage> {
  const headers = { host: url.host, "user-agent": "goferry", ...(authorization && { authorization }) };
  const path = url.pathname + url.search;
  const gateway = gatewayFor(config.env, url);
  let request: ClientRequest;
  if (!gateway) {
    request = send(url, { path, headers });
  } else if (url.protocol === "http:") {
    request = send(gateway, { path: url.origin + path, headers: { ...headers, ...gatewayHeaders(gateway) } });
  } else {
    const [socket, host] = [await openTunnel(gateway, url), hostOf(url)];
    const secure = connect({ socket, host, servername: isIP(host) ? undefined : host });
    request = send(url, { path, headers, createConnection: () => secure });
  }
  return new Promise((resolve, reject) => request.on("response", resolve).on("error", reject));
}

async function readBody(response: IncomingMessage, limit: number): Promise<Buffer> {
  if (Number(response.headers["content-length"]) > limit) throw tooLarge(limit);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > limit) throw tooLarge(limit);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Gets a file. A login goes only over HTTPS, and only to the host that it is for. */
export async function httpGet(config: LoadConfig, first: URL, limit: number): Promise<Uint8Array> {
  let url = first;
  for (let redirects = 0; redirects <= maxRedirects; redirects++) {
    const secure = url.protocol === "https:";
    const stated = authorizationIn(url) ?? (url.origin === first.origin ? authorizationIn(first) : undefined);
    if (stated && !secure) throw new Error("refusing to pass credentials to an insecure URL; use https");
    const response = await respond(config, url, secure ? (stated ?? netrcAuthorization(config, url)) : undefined);
    const { statusCode = 0, statusMessage, headers } = response;
    try {
      if (statusCode === 200) return await readBody(response, limit);
    } finally {
      if (!response.complete) response.destroy();
      else response.resume();
    }
    if (![301, 302, 303, 307, 308].includes(statusCode) || !headers.location)
      throw new ([404, 410].includes(statusCode) ? NotFound : Error)(`${statusCode} ${statusMessage}`);
    url = new URL(headers.location, url);
    if (url.protocol !== "https:" && (secure || url.protocol !== "http:"))
      throw new Error(`redirected to the insecure URL ${url.protocol}//${url.host}${url.pathname}`);
  }
  throw new Error(`stopped after ${maxRedirects} redirects`);
}
