export interface Chunk {
  readonly stream: "stdout" | "stderr";
  readonly text: string;
}

/** The end of what a program has printed. */
export interface Printed {
  readonly chunks: readonly Chunk[];
  /** Whether earlier output is left out. */
  readonly cut: boolean;
}

/** As much as a page lays out without a stutter. */
const limits = { characters: 100_000, lines: 2000, chunks: 2000 };

/** Keeps the end of a program's output, in bounded memory. */
export class Tail {
  private chunks: Chunk[] = [];
  private characters = 0;
  private cut = false;

  add(stream: Chunk["stream"], text: string): void {
    const merged = this.chunks.at(-1)?.stream === stream ? this.chunks.pop()?.text : "";
    this.chunks.push({ stream, text: merged + text });
    this.characters += text.length;
    if (this.characters > 2 * limits.characters || this.chunks.length > 2 * limits.chunks) this.trim();
  }

  read(): Printed {
    this.trim();
    return { chunks: [...this.chunks], cut: this.cut };
  }

  private trim(): void {
    const kept: Chunk[] = [];
    let { characters, lines } = limits;
    for (const { stream, text } of this.chunks.slice(-limits.chunks).reverse()) {
      let start = text.length;
      while (start > 0 && characters > 0 && (text[start - 1] !== "\n" || lines-- > 0))
        [start, characters] = [start - 1, characters - 1];
      if (start < text.length) kept.push({ stream, text: text.slice(start) });
      if (start > 0) break;
    }
    this.cut ||= limits.characters - characters < this.characters;
    this.characters = limits.characters - characters;
    this.chunks = kept.reverse();
  }
}
