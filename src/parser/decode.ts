/**
 * Turns a file's bytes into text: UTF-8, or UTF-16 with a byte-order mark, which is dropped. It never fails. A byte
 * that is not UTF-8 becomes the lone surrogate U+DC00 + byte, and the parser reports it with its place and cause.
 */
export function decodeSource(bytes: Uint8Array): string {
  return decodeText(decodeBytes(bytes));
}

/** The same for a source that is already text. Where every line ends in a lone CR, those become newlines. */
export function decodeText(text: string): string {
  const unmarked = text.startsWith("\ufeff") ? text.slice(1) : text;
  return unmarked.includes("\n") ? unmarked : unmarked.replaceAll("\r", "\n");
}

function decodeBytes(bytes: Uint8Array): string {
  const decode = (encoding: string, data: Uint8Array): string =>
    new TextDecoder(encoding, { ignoreBOM: true }).decode(data);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return decode("utf-16le", bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff)
    return decode(
      "utf-16le",
      bytes.map((_, index) => bytes[index ^ 1]),
    );
  const text = decode("utf-8", bytes);
  return text.includes("\ufffd") ? decodeKeepingBadBytes(bytes) : text;
}

function decodeKeepingBadBytes(bytes: Uint8Array): string {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let text = "";
  let start = 0;
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    if (length > 0) {
      at += length;
      continue;
    }
    if (at > start) text += decoder.decode(bytes.subarray(start, at));
    text += String.fromCharCode(0xdc00 + bytes[at]);
    start = ++at;
  }
  return text + decoder.decode(bytes.subarray(start));
}

/** Zero where no well-formed UTF-8 sequence starts. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let codePoint = lead & (0x7f >> length);
  for (let i = 1; i < length; i++) {
    if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
    codePoint = (codePoint << 6) | (bytes[at + i] & 0x3f);
  }
  const overlong = codePoint < [0, 0, 0x80, 0x800, 0x10000][length];
  return overlong || codePoint > 0x10ffff || codePoint >> 11 === 0x1b ? 0 : length;
}
