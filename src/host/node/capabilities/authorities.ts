import { readFileSync } from "node:fs";
import * as tls from "node:tls";
import type { Authorities } from "../../../runtime/tls.js";

function added(): string {
  try {
    return readFileSync(process.env.NODE_EXTRA_CA_CERTS ?? "", "latin1");
  } catch {
    // If there is such a file, Node has warned of it at its start.
    return "";
  }
}

/** The certificate authorities that Node trusts. */
export function create(): Authorities {
  return { builtIn: () => tls.rootCertificates.join("\n"), added };
}
