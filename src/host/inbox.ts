/** The bytes that have reached a socket, and that the program has not read. */
export class Inbox {
  size = 0;
  private chunks: Uint8Array[] = [];
  /** The first unread byte: its chunk, and its place there. */
  private first = 0;
  private offset = 0;

  /** Keeps `chunk` itself. */
  add(chunk: Uint8Array): void {
    this.chunks.push(chunk);
    this.size += chunk.length;
  }

  /** Moves as many bytes as fit, or with `peek` copies them. */
  take(into: Uint8Array, peek: boolean): number {
    let { first, offset } = this;
    let count = 0;
    while (count < into.length && first < this.chunks.length) {
      const chunk = this.chunks[first];
      const length = Math.min(chunk.length - offset, into.length - count);
      into.set(length === chunk.length ? chunk : chunk.subarray(offset, offset + length), count);
      count += length;
      if ((offset += length) === chunk.length) [first, offset] = [first + 1, 0];
    }
    if (peek) return count;
    if (2 * first >= this.chunks.length) [this.chunks, first] = [this.chunks.slice(first), 0];
    [this.first, this.offset] = [first, offset];
    this.size -= count;
    return count;
  }
}
