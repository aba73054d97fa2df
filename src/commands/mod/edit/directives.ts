// Changes to the `require`, `go` and `toolchain` directives.
import type { ModuleVersion } from "../../../loader/mod-file.js";
import { compareGoVersions } from "../../../loader/versions.js";
import { type Entry, type Section, section } from "./mod-text.js";

export interface Requirement extends ModuleVersion {
  /** No package of the main module imports one of it. */
  readonly indirect: boolean;
}

const indirectMark = /^\/\/\s*indirect(?:$|;(?=\s+\S))/;

export function isIndirect({ beside }: Entry): boolean {
  return indirectMark.test(beside);
}

function update(entry: Entry, { path, version, indirect }: Requirement): Entry {
  entry.words = [path, version];
  if (isIndirect(entry) === indirect) return entry;
  const remark = indirect ? entry.beside.replace(/^\/\/[ \t]*/, "") : entry.beside.replace(indirectMark, "");
  if (indirect) entry.beside = remark ? `// indirect; ${remark}` : "// indirect";
  else entry.beside = remark && `//${remark}`;
  return entry;
}

function newEntry(requirement: Requirement): Entry {
  return update({ above: [], words: [], beside: "" }, requirement);
}

/** Brings the existing entries up to date, drops those not wanted, and gives what has no entry yet. */
function reconcile(blocks: readonly Section[], wanted: readonly Requirement[]): Requirement[] {
  const left = new Map(wanted.map((requirement) => [requirement.path, requirement]));
  for (const block of blocks) {
    block.entries = block.entries.flatMap((entry) => {
      const requirement = left.get(entry.words[0]);
      left.delete(entry.words[0]);
      if (entry.above.join("") === "" && entry.above.length > 0) entry.above = [];
      return requirement ? update(entry, requirement) : [];
    });
  }
  return [...left.values()];
}

/** Before Go 1.17, what is new joins the last `require`. */
export function setRequirements(sections: Section[], wanted: readonly Requirement[]): void {
  const blocks = sections.filter(({ verb }) => verb === "require");
  const added = reconcile(blocks, wanted).map(newEntry);
  const last = blocks.findLast(({ entries, isBlock }) => entries.length > 0 || isBlock);
  if (last) last.entries.push(...added);
  else sections.push(section("require", added));
}

const hasRemarks = ({ above, beside }: Entry): boolean => above.length > 0 || !/^(?:\/\/\s*indirect)?$/.test(beside);
const isFramed = ({ above, frame }: Section): boolean => above.length > 0 || frame.closing !== "";

/**
 * From Go 1.17 on, direct and indirect requirements have a block each: the last that holds only that kind and has no
 * comments. Entries in other blocks stay where their author put them, unless there is just the one block.
 */
export function setSeparateRequirements(sections: Section[], wanted: readonly Requirement[]): void {
  const blocks = sections.filter(({ verb }) => verb === "require");
  const homeFor = (indirect: boolean): Section | undefined =>
    blocks.findLast(
      (block) =>
        block.entries.length > 0 &&
        !isFramed(block) &&
        block.entries.every((entry) => !hasRemarks(entry) && isIndirect(entry) === indirect),
    );
  const insertAt = (index: number): Section => (sections.splice(index, 0, section("require")), sections[index]);
  const [first, last] = [blocks.at(0), blocks.at(-1)];
  const splitsAll = first && first === last && !isFramed(first) && (first.isBlock || !hasRemarks(first.entries[0]));
  const existing = homeFor(true);
  const direct =
    homeFor(false) ??
    insertAt(existing ? sections.indexOf(existing) : last ? sections.indexOf(last) + 1 : sections.length);
  const indirect = existing ?? insertAt(sections.indexOf(direct) + 1);
  const loose = blocks.filter((block) => splitsAll || (block.isBlock && (block === direct || block === indirect)));
  const added = reconcile(blocks, wanted).map(newEntry);
  for (const entry of [...loose.flatMap(({ entries }) => entries.splice(0)), ...added])
    (isIndirect(entry) ? indirect : direct).entries.push(entry);
}

/** Sets the `go` line, and drops a `toolchain` line that asks for no more than it does. */
export function setGoVersion(sections: Section[], version: string): void {
  const line = sections.find(({ verb }) => verb === "go")?.entries[0];
  if (line) line.words = [version];
  const place = sections.findIndex(({ verb }) => verb === "module") + 1;
  if (!line) sections.splice(place, 0, section("go", [{ above: [], words: [version], beside: "" }]));
  const asksForMore = ({ words: [name] }: Entry): boolean => {
    const own = /^go(1[^-]*)/.exec(name)?.[1];
    if (!own || compareGoVersions(own, "1.21") < 0) return false;
    return compareGoVersions(own, version) >= 0 && name !== `go${version}`;
  };
  for (const it of sections) if (it.verb === "toolchain") it.entries = it.entries.filter(asksForMore);
}
