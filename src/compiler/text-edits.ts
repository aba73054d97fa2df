// One line of text as edits to another. The pieces are parted by tabs, which JSON never holds: new text, then where a
// stretch starts and its length, in base 36, and so on in turn. A stretch lies in the base, or in the result so far.

/** A shorter stretch takes more room to name than to spell. */
const shortest = 10;

/** Empty if the two are the same. */
export function editsBetween(base: string, wanted: string): string {
  if (base === wanted) return "";
  const text = base + wanted;
  const starts = new Map<string, number[]>();
  const pieces: string[] = [];
  let [indexed, spelt] = [0, base.length];
  for (let at = spelt; at < text.length;) {
    for (; indexed < at; indexed++) {
      const key = text.slice(indexed, indexed + shortest);
      if (!starts.get(key)?.push(indexed)) starts.set(key, [indexed]);
    }
    let [from, length] = [0, 0];
    for (const start of starts.get(text.slice(at, at + shortest))?.slice(-64) ?? []) {
      let count = 0;
      while (start + count < at && text[start + count] === text[at + count]) count++;
      if (count > length) [from, length] = [start, count];
    }
    if (length < shortest) {
      at++;
      continue;
    }
    pieces.push(text.slice(spelt, at), `${from.toString(36)},${length.toString(36)}`);
    spelt = at += length;
  }
  return [...pieces, text.slice(spelt)].join("\t");
}

export function applyEdits(base: string, edits: string): string {
  if (edits === "") return base;
  let result = "";
  for (const [index, piece] of edits.split("\t").entries()) {
    if (index % 2 === 0) {
      result += piece;
      continue;
    }
    const [from, length] = piece.split(",").map((digits) => parseInt(digits, 36));
    const beyond = from + length - base.length;
    result += base.slice(from, from + length) + (beyond > 0 ? result.slice(Math.max(0, beyond - length), beyond) : "");
  }
  return result;
}
