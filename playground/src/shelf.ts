// The programs that this browser keeps. Each has a key of its own, made from its text, so no tab can overwrite another's.
import { fromProgram, type Program, type ProgramText, toProgram } from "./program.js";
import { localKeys, read, write } from "./storage.js";

/** The visitor's own programs stay until they are deleted. A link can be opened again, so only the latest are kept. */
export type Origin = "own" | "link";

export interface Shelved extends Program {
  readonly origin: Origin;
  /** When it was stored, in milliseconds since 1970. */
  readonly time: number;
}

const prefix = "goferry.v2.program.";
const firstShelfKey = "goferry.v1.shelf";
const maxLinks = 20;

/** Two lengths and two polynomial hashes. It is part of the stored format. */
export function keyOf({ source, stdin }: ProgramText): string {
  const text = source + stdin;
  let [a, b] = [0, 0];
  for (let index = 0; index < text.length; index++) {
    a = (a * 1_000_003 + text.charCodeAt(index)) % 4_294_967_291;
    b = (b * 999_331 + text.charCodeAt(index)) % 4_294_967_279;
  }
  return prefix + [source.length, stdin.length, a, b].map((part) => part.toString(36)).join("-");
}

function load(key: string): Shelved | undefined {
  return read("localStorage", key, (data) => {
    const { origin, time } = data as Partial<Shelved>;
    return { ...toProgram(data), origin: origin === "link" ? "link" : "own", time: Number(time) || 0 };
  });
}

function store(program: Program, origin: Origin, time: number): boolean {
  return write("localStorage", keyOf(program), { ...fromProgram(program), origin, time });
}

/** Version 1 had one list, the latest first. */
function firstShelf(): Program[] {
  return read("localStorage", firstShelfKey, (data) => (data as unknown[]).map(toProgram)) ?? [];
}

function rewriteFirstShelf(programs: readonly Program[]): boolean {
  return write("localStorage", firstShelfKey, programs.length > 0 ? programs.map(fromProgram) : undefined);
}

/** Moves the list of version 1 one program at a time, so that it needs little room. What finds none stays there. */
export function migrateShelf(): void {
  const [programs, now] = [firstShelf(), Date.now()];
  for (let oldest; (oldest = programs.pop());)
    if (!store(oldest, "own", now - 1 - programs.length) || !rewriteFirstShelf(programs)) return;
}

export function findShelved(text: ProgramText): Shelved | undefined {
  return load(keyOf(text));
}

/** Every program, the latest first. */
export function listShelf(): Shelved[] {
  const moved = localKeys().flatMap((key) => (key.startsWith(prefix) && load(key)) || []);
  const unmoved = firstShelf().filter((program) => !findShelved(program));
  const rest = unmoved.map((program): Shelved => ({ ...program, origin: "own", time: 0 }));
  return [...moved, ...rest].sort((a, b) => b.time - a.time);
}

/** Gives whether there was room. The programs of links make way for the visitor's own. */
export function shelve(program: Program, origin: Origin): boolean {
  const dropLinks = (keep: number): void =>
    listShelf()
      .filter((each) => each.origin === "link")
      .slice(keep)
      .forEach(unshelve);
  if (origin === "link") dropLinks(maxLinks - 1);
  if (store(program, origin, Date.now())) return true;
  if (origin === "link") return false;
  dropLinks(0);
  return store(program, origin, Date.now());
}

export function unshelve(text: ProgramText): void {
  const [key, unmoved] = [keyOf(text), firstShelf()];
  write("localStorage", key, undefined);
  if (unmoved.length > 0) rewriteFirstShelf(unmoved.filter((program) => keyOf(program) !== key));
}
