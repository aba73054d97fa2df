// How much of the bundled library the race detector sees. Its code is never preempted, so it does without most of the
// locks that Go's has, and what Go documents as safe to share must be told from what is not.
import { isExportedName } from "../../../analysis/summary.js";
import { rootOf } from "../../facts/usage.js";
import { operationOf, withoutCast } from "../../build.js";
import type { Expr, Fn } from "../../tree.js";
import { visitAll } from "../../walk.js";

/**
 * - `whole`: its values are not safe to share, so all that it does counts.
 * - `open`: the same, but for unexported fields, which belong to one call or are safe to share.
 * - `guarded`: as if it held one lock with all other such code. What it does, and what the library does for it, can
 *   race only with the program or with the two kinds above.
 * - `exclusive`: guarded, and a call counts as a write to its receiver.
 * - `unseen`: nothing counts, nor what the library does for it. It fills a cache, which any goroutine may then read.
 * - `absent`: its own accesses do not count, and it leaves those of its callees as they are.
 */
export type Treatment = "whole" | "open" | "guarded" | "exclusive" | "unseen" | "absent";

const packages = (paths: string): RegExp => new RegExp(`^(${paths.trim().split(/\s+/).join("|")})\\.`);

/** By the name of a function in a trace. The first match decides, and without one it is `guarded`. */
const rules: readonly (readonly [RegExp, Treatment])[] = [
  [/^reflect\.\(\*rtype\)\./, "unseen"],
  [/^io\.\(\*(Pipe\w+|conduit)\)\./, "guarded"],
  [/^math\/rand(\/v2)?\.(?!New)[A-Z]\w*(\[\.\.\.\])?$/, "guarded"],
  [/^net\/http\.\(\*response\)\.(Write|WriteString|WriteHeader|FlushError)$/, "exclusive"],
  [/^net\/http\.(Header|\(\*Cookie\))\.|^net\/http\.SetCookie$/, "open"],
  [/^net\/http\.\(\*Request\)\.(\w*(Cookie|Form|BasicAuth)\w*|Clone|WithContext|UserAgent|Referer)$/, "open"],
  [/^net\/http\/httptest\.\(\*ResponseRecorder\)\.|^log\/slog\.\(\*Record\)\./, "whole"],
  [/^time\.\(\*Time\)\.(Unmarshal\w+|GobDecode)$|^database\/sql\.\(\*Null\w*(\[\.\.\.\])?\)\./, "whole"],
  [packages("sync sync/atomic iter context weak syscall/js internal/bridge internal/race"), "absent"],
  [packages("math math/bits math/cmplx unicode cmp"), "absent"],
  [packages("regexp/syntax crypto/(x509|rsa|dsa|ecdsa|elliptic|ecdh|mlkem|hpke|internal/nist)"), "unseen"],
  [/^regexp\.((Must)?Compile(POSIX)?)$/, "unseen"],
  [/^regexp\.\(\*subject\)\./, "open"],
  [/^regexp\.(?![A-Z]|\(\*Regexp\)\.[A-Z])/, "absent"],
  [
    packages(`errors fmt log log/slog maps reflect slices sort strconv unicode/utf8 unicode/utf16 net/netip
      internal/(dynamic|sorting|checkpoint)`),
    "open",
  ],
  [
    packages(`bufio bytes strings io io/ioutil flag compress/\\w+ container/\\w+ encoding/\\w+ hash/\\w+ math/big
      math/rand math/rand/v2 mime/multipart mime/quotedprintable net/url net/textproto text/tabwriter text/scanner
      testing/iotest crypto/(md5|sha\\d+|hmac|rc4|cipher|subtle|internal/blocks) internal/(radix|framed)`),
    "whole",
  ],
];

/** Whether the place is, or is reached through, a package variable that no program can name. */
export function isPrivateState(x: Expr): boolean {
  const place = withoutCast(x);
  if (place.kind === "global") return !isExportedName(place.variable.name);
  return /^(field|element|entry|deref)$/.test(place.kind) && isPrivateState(place.operands[0]!);
}

function changesPrivateState(fn: Fn): boolean {
  let changes = false;
  visitAll(fn.body, {
    stmt: (s) => void (changes ||= s.kind === "assign" && isPrivateState(s.operands[0])),
    expr(x) {
      changes ||= /^\.(set|delete|clear)$/.test(operationOf(x)) && isPrivateState(x.operands[0]!);
      return x.kind !== "closure";
    },
  });
  return changes;
}

/** `outer` is the treatment of the function whose literal it is. */
export function treatmentOf(fn: Fn, outer?: Treatment): Treatment {
  const listed = outer ?? listedTreatment(fn.name);
  if (listed !== "absent" && changesPrivateState(fn)) return "unseen";
  return outer === "exclusive" ? "guarded" : listed;
}

export function listedTreatment(name: string): Treatment {
  return rules.find(([pattern]) => pattern.test(name))?.[1] ?? "guarded";
}

/** Whether an access to the place, or to the map or slice that it holds, counts in a function so treated. */
export function isSeen(x: Expr, treatment: Treatment): boolean {
  if (treatment === "unseen" || treatment === "absent" || isPrivateState(x)) return false;
  const root = rootOf(x);
  // No program assigns to io.EOF and its like.
  if (root.kind === "global") return !/^(Err|EOF$)/.test(root.variable.name);
  return treatment === "whole" || (root.kind !== "local" && (x.kind !== "field" || isExportedName(x.field.name)));
}
