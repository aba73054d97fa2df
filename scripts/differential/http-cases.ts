// Generates HTTP messages, sound and damaged, and what a client and a handler are to do.
import fc from "fast-check";
import { joined, often, oneOf, sequence, type Case } from "./cases.js";

const mostly = (usual: fc.Arbitrary<string>, odd: fc.Arbitrary<string>, weight = 8): fc.Arbitrary<string> =>
  fc.oneof(often(usual, weight), often(odd, 1));
const text = fc.constant<string>;
const among = (choices: string): fc.Arbitrary<string> => oneOf(choices, "|");

const newline = mostly(text("\r\n"), among("\n|\n|\r\r\n| \r\n"), 30);
const method = mostly(oneOf("GET POST POST PUT HEAD DELETE OPTIONS"), oneOf("get CONNECT PRI M-SEARCH G(T"));
const path = oneOf("/ /a/b?c=d /?q=café /%41%2f /a%zz //x /a;b#c");
const target = mostly(path, among("*|http://h.example/p|a:443|http://u:p@[::1]:8/|x||/a b|/\x7f"));
const version = mostly(
  oneOf("HTTP/1.1 HTTP/1.1 HTTP/1.1 HTTP/1.0"),
  oneOf("HTTP/1.2 HTTP/2.0 HTTP/0.9 HTTP/0.0 HTTP/1 http/1.1 HTTP/01.1"),
);
const status = mostly(
  among("200 OK|200 OK|200|404 Not  Found|204 No Content|304 x|301 é|599 "),
  among("100 Continue\r\n\r\nHTTP/1.1 200 OK|103 Hints\r\nLink: a\r\n\r\nHTTP/1.1 201 |101 Go| 200 OK|20|2000|+20|099"),
);

const plainField = among(
  "X-A: 1|x-a:2|X_b: é\t|Accept:|Connection: close|Connection: keep-alive|Connection: a, Close|Pragma: no-cache|" +
    "Expect: 100-continue|Trailer: Sum, x-late|Keep-Alive: timeout=1|User-Agent: a|Upgrade: x|Cookie: a=b",
);
const oddField = among(
  "X-Fold: a\r\n\tb \r\n c|X-Fold:\r\n \r\n d| X: indented|X Y: 1|X : 1|: 1|no colon|Xé: 1|X: a\0b|X: a\rb|Host: again|" +
    "Expect: more|Trailer: Content-Length|Content-Length: 3|Content-Length: 03|Content-Length: +3|Content-Length: -0|" +
    "Content-Length:|Content-Length: 3, 3|Content-Length: 9223372036854775808|Content-Length : 3|" +
    "Transfer-Encoding: chunked|Transfer-Encoding: identity|Transfer-Encoding: gzip, chunked|Transfer-Encoding: ChunKed|" +
    "Transfer-Encoding: chun\u212aed|Content-Encoding: gzip|Connection: upgrade",
);
const fields = joined(sequence(mostly(plainField, oddField, 3), newline), 4);
const host = mostly(text("Host: example.com\r\n"), among("|Host:\r\n|Host: a b\r\n|Host: [::1%z]:1\r\n|Host: é\r\n"));

const content = among("abc|x|0123456789abcdef|\r\n|GET / HTTP/1.1\r\n\r\n");
const chunk = fc
  .tuple(
    content,
    mostly(text("$"), among("0$|$ |$;a=b|$ ;a|$;\r| $|0x$|+$|-$||$g|000000000000000$|ffffffffffffffff"), 6),
  )
  .chain(([data, size]) => sequence(text(size.replace("$", data.length.toString(16))), newline, text(data), newline));
const trailer = mostly(among("||Sum: 1\r\n|X-Late: a\r\nOther: b\r\n"), among("Sum: 1\n|bad\r\n| a: b\r\n"));
const chunks = sequence(joined(chunk, 3), text("0"), newline, trailer, newline);

/** The field that frames a body, the end of the head, and the body. */
const framedBody = fc.oneof(
  newline,
  content.chain((data) => sequence(text(`Content-Length: ${data.length}\r\n`), newline, text(data))),
  sequence(text("Transfer-Encoding: chunked\r\n"), newline, chunks),
  sequence(newline, fc.oneof(content, chunks)),
);

const step = fc.oneof(
  oneOf("echo echo flush read=2 limit=2 write=0 write=5 write=2048 write=2049 write=9000"),
  oneOf("status=200 status=204 status=304 status=404 status=599 status=100 status=103"),
  oneOf(
    "Content-Length=5 Content-Length=0 Content-Length=x Content-Type=a/b Connection=close Connection=keep-alive " +
      "Transfer-Encoding=chunked Transfer-Encoding=identity Trailer=Sum Trailer=Host Sum=1 Trailer:Late=2 Date=now X=é",
  ),
);
const steps = (one: fc.Arbitrary<string>): fc.Arbitrary<string> => joined(sequence(one, text(" ")), 5);

const space = text(" ");
const requestWith = (own: fc.Arbitrary<string>): fc.Arbitrary<string> =>
  sequence(method, space, target, space, version, newline, host, own, fields, framedBody);
const request = requestWith(text(""));
const orderedRequest = requestWith(sequence(text("Do: "), steps(mostly(step, text("abort"), 30)), text("\r\n")));
const response = sequence(version, space, status, newline, fields, framedBody);

/** Cuts a message short, or changes a byte or two of it. */
function fuzzed(message: fc.Arbitrary<string>, weight: number): fc.Arbitrary<string> {
  const edit = fc.tuple(fc.nat(), fc.nat(2), among("|\r|\n| |\t|:|;|,|0|f|\0|\r\n|é"));
  const damaged = fc.tuple(message, fc.array(edit, { minLength: 1, maxLength: 2 })).map(([whole, edits]) =>
    edits.reduce((sofar, [place, cut, added]) => {
      const at = place % (sofar.length + 1);
      return sofar.slice(0, at) + added + sofar.slice(at + cut);
    }, whole),
  );
  const short = fc.tuple(message, fc.nat()).map(([whole, place]) => whole.slice(0, place % whole.length));
  return fc.oneof(often(message, weight), often(damaged, 2), often(short, 1));
}

const pace = oneOf("whole whole slowly");
const asked = oneOf("GET GET GET HEAD POST");

/** Cases for the two parsers alone. */
export const parserCase: fc.Arbitrary<Case> = fc.oneof(
  fc.tuple(text("request"), fuzzed(request, 3), pace),
  fc.tuple(text("response"), fuzzed(response, 3), pace, asked),
);

/** Cases for a client and a server: bytes to a server, bytes to a client, or a whole exchange. */
export const peerCase: fc.Arbitrary<Case> = fc.oneof(
  fc.tuple(text("raw"), sequence(joined(orderedRequest, 1), fuzzed(orderedRequest, 8))),
  fc.tuple(text("recited"), fuzzed(response, 8), asked),
  fc.tuple(
    text("exchange"),
    oneOf("GET GET POST POST PUT HEAD DELETE custom"),
    path,
    // Of two faulty fields, either might be named.
    sequence(
      joined(sequence(plainField, text("\n")), 3),
      mostly(text(""), among("X Y:1|X:a\0b|Range:bytes=0-1|User-Agent:|Host:h"), 4),
    ),
    // Reading all first keeps the outcome free of a race between the response and the rest of the request.
    sequence(oneOf("echo read=99999"), space, steps(step)),
    oneOf("none none sized stream trailed"),
    oneOf("0 1 3000 20000"),
  ),
);
