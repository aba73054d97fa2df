import type { Tls } from "../../../runtime/tls.js";
import { Contexts, supports } from "../tls/contexts.js";
import { TlsSession } from "../tls/session.js";

/** Node's TLS. It reaches nothing outside the program, so every program may have it. */
export function create(): Tls {
  const contexts = new Contexts();
  return { supports, open: (options) => new TlsSession(options, contexts.of(options)) };
}
