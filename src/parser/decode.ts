/**
 * Turns a file's bytes into text: UTF-8, or UTF-16 with a byte-order mark, which is dropped. It never fails. A byte
 * that is not UTF-8 becomes the lone surrogate U+DC00 + byte, and the parser reports it with its place and cause.
 */
export function decodeSource(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) {
    return new TextDecoder("utf-16le").decode(bytes.map((_, index) => bytes[index ^ 1]));
  }
  const text = new TextDecoder().decode(bytes);
  return text.includes("\ufffd") ? decodeText(decodeKeepingBadBytes(bytes)) : text;
}

/** The same for a source that is already text. */
export function decodeText(text: string): string {
  return text.startsWith("\ufeff") ? text.slice(1) : text;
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
