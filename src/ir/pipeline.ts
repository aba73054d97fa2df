import { analyzePackage } from "../analysis/index.js";
import type { CheckedPackage } from "../checker/info.js";
import { expand } from "./expand/index.js";
import { isShared, May } from "./facts/effect.js";
import { type Level, levels } from "./level.js";
import { lowerPackage } from "./lower/index.js";
import { PackageLowering } from "./lower/package-lowering.js";
import { PackageTree, type TreeOptions } from "./package-tree.js";
import { aliases } from "./passes/aliases.js";
import { copies } from "./passes/copies.js";
import { countedLoops } from "./passes/counted-loops.js";
import { dataTables } from "./passes/data-tables.js";
import { fieldPointers } from "./passes/field-pointers.js";
import { finallyDefers } from "./passes/finally-defers.js";
import { frozenStructs } from "./passes/frozen-structs.js";
import { headerReads } from "./passes/header-reads.js";
import { inPlace } from "./passes/in-place/index.js";
import { instrument } from "./passes/instrument/accesses.js";
import { lentVariables } from "./passes/lent-variables.js";
import { lockSites } from "./passes/lock-sites.js";
import { loneSlices } from "./passes/lone-slices.js";
import { mixedComparisons } from "./passes/mixed-comparisons.js";
import { nilChecks } from "./passes/nil-checks.js";
import { preemption } from "./passes/preemption.js";
import { ranges } from "./passes/ranges.js";
import { resizing } from "./passes/resizing.js";
import { siteHelpers } from "./passes/site-helpers.js";
import { specialisation } from "./passes/specialisation.js";
import { swaps } from "./passes/swaps.js";
import { tables } from "./passes/tables.js";
import { temporaries } from "./passes/temporaries.js";
import { uint64Storage } from "./passes/uint64-storage.js";
import { uint64Updates } from "./passes/uint64-updates.js";
import { wideProducts } from "./passes/wide-products.js";
import { wrappingLocals } from "./passes/wrapping-locals.js";
import { type Naming, Symbols } from "./symbols.js";

export interface Pass {
  readonly run: (pkg: PackageTree) => void;
  /** The lowest level that has it. */
  readonly from: Level;
  /** Whether instrumented code has it whatever the level, or never because it hides accesses. */
  readonly instrumented?: "always" | "never" | "only";
}

/** Tells importers what each function can do. */
function exportEffects({ declared, effects }: PackageTree): void {
  for (const { fn, facts } of declared.values()) {
    const { may, writes } = effects.ofFunction(fn);
    if (!(may & May.Act)) facts.effects = { writes: writes.filter(isShared), panics: may !== May.Nothing };
  }
}

/** In the order in which they run. */
export const passes: readonly Pass[] = [
  { run: specialisation, from: "full", instrumented: "never" },
  // Replay tokens count a deferred call in a `finally` block as an operation of its own.
  { run: finallyDefers, from: "readable", instrumented: "always" },
  { run: headerReads, from: "full", instrumented: "never" },
  { run: swaps, from: "readable", instrumented: "never" },
  { run: nilChecks, from: "readable" },
  { run: exportEffects, from: "readable" },
  { run: lentVariables, from: "readable", instrumented: "never" },
  { run: temporaries, from: "readable" },
  { run: copies, from: "readable" },
  { run: aliases, from: "readable" },
  { run: ranges, from: "readable" },
  { run: wrappingLocals, from: "full" },
  { run: wideProducts, from: "readable" },
  { run: uint64Storage, from: "readable", instrumented: "never" },
  { run: uint64Updates, from: "readable", instrumented: "never" },
  { run: countedLoops, from: "full" },
  { run: frozenStructs, from: "full", instrumented: "never" },
  { run: tables, from: "full", instrumented: "never" },
  { run: loneSlices, from: "full", instrumented: "never" },
  { run: resizing, from: "full", instrumented: "never" },
  { run: dataTables, from: "full", instrumented: "never" },
  { run: fieldPointers, from: "full", instrumented: "never" },
  { run: mixedComparisons, from: "full" },
  { run: lockSites, from: "full", instrumented: "never" },
  { run: instrument, from: "none", instrumented: "only" },
  { run: preemption, from: "none" },
  { run: expand, from: "none" },
  { run: inPlace, from: "full" },
  { run: siteHelpers, from: "full" },
];

export function passesFor({ level, instrument: mode }: Pick<TreeOptions, "level" | "instrument">): Pass[] {
  return passes.filter(({ from, instrumented }) => {
    if (instrumented === (mode ? "never" : "only")) return false;
    return (mode && instrumented === "always") || levels.indexOf(from) <= levels.indexOf(level);
  });
}

/** The tree of a package that has been checked without error, before any pass. */
export function lower(checked: CheckedPackage, options: TreeOptions, naming?: Naming): PackageTree {
  const instrumented = options.instrument !== undefined;
  // More addresses would hide which function a variable holds, and so change where the library may block.
  const analysis = analyzePackage(checked, instrumented && !checked.input.standard);
  const lowering = new PackageLowering(checked, analysis, new Symbols(checked, naming), {
    ...options,
    instrumented,
    spelling: options.level !== "full" && !options.replaceable,
  });
  return new PackageTree(lowering, lowerPackage(lowering), options);
}

/** The tree as the printer takes it. */
export function buildTree(checked: CheckedPackage, options: TreeOptions, naming?: Naming): PackageTree {
  const pkg = lower(checked, options, naming);
  for (const { run } of passesFor(options)) run(pkg);
  return pkg;
}
