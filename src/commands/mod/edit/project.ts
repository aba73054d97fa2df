import { modFileOf } from "../../../loader/checksums.js";
import type { LoadConfig } from "../../../loader/config.js";
import { UsageError } from "../../../loader/errors.js";
import { goEnv } from "../../../loader/go-env.js";
import { goVersion } from "../../../loader/go-source.js";
import type { ModuleVersion } from "../../../loader/mod-file.js";
import type { ModuleGraph } from "../../../loader/module-graph.js";
import { join } from "../../../loader/paths.js";
import { compareVersions } from "../../../loader/versions.js";
import { findWorkspace, type MainModule } from "../../../loader/workspace.js";
import { FileSet } from "../../../parser/source.js";
import { printLine } from "../../report.js";
import { Downloader } from "../fetch/downloader.js";
import { type Rewrite, rewriteFiles } from "../fetch/publish.js";
import { Queries } from "../fetch/query.js";
import { isIndirect, setGoVersion, setRequirements, setSeparateRequirements } from "./directives.js";
import { normalise, readSections, type Section, writeSections } from "./mod-text.js";
import { PackageFinder } from "./packages.js";
import { byPath, Requirements } from "./requirements.js";

/** A file of the user's, with one byte in each code unit of its text. */
export function readUserFile(config: LoadConfig, path: string): Omit<Rewrite, "after"> & { readonly text: string } {
  const data = config.fs.readFile(path);
  const before = data && Buffer.from(data);
  if (path.match(/\.(?:mod|work)$/) && before?.includes(0)) throw new UsageError(`${path} must be saved as UTF-8`);
  return { path, before, text: before?.toString("latin1").replace(/^\xef\xbb\xbf/, "") ?? "" };
}

function formatSums(sums: ReadonlyMap<string, readonly string[]>): string {
  const entries = [...sums].map(([key, list]) => {
    const [, path, version, file] = /^(\S+) ([^/]*)(.*)/.exec(key) ?? [];
    return { path, version, file, lines: list.toSorted().map((sum) => `${key} ${sum}\n`) };
  });
  entries.sort((a, b) => byPath(a, b) || compareVersions(a.version, b.version) || a.file.length - b.file.length);
  return entries.flatMap(({ lines }) => lines).join("");
}

/** The module whose `go.mod` and `go.sum` a command changes. As in Go, any `go.work` around it has no say. */
export class Project {
  readonly main: MainModule;
  readonly downloader: Downloader;
  readonly queries: Queries;
  readonly finder: PackageFinder;
  readonly requirements: Requirements;
  private readonly files: Record<"mod" | "sum", ReturnType<typeof readUserFile>>;
  private readonly sections: Section[];

  private constructor(private readonly config: LoadConfig) {
    const workspace = findWorkspace(
      { ...config, env: { ...config.env, GOWORK: "off" } },
      new FileSet(),
      config.directory,
    );
    if (!workspace)
      throw new UsageError('go.mod file not found in this directory or any above it; run "goferry mod init PATH"');
    [this.main] = workspace.modules;
    const read = (name: string): ReturnType<typeof readUserFile> =>
      readUserFile(config, join(workspace.directory, name));
    this.files = { mod: read("go.mod"), sum: read("go.sum") };
    this.sections = readSections(this.files.mod.text);
    this.downloader = new Downloader(config, workspace, true);
    this.queries = new Queries(this.downloader);
    this.finder = new PackageFinder(this.downloader);
    const direct = this.sections
      .filter(({ verb }) => verb === "require")
      .flatMap(({ entries }) => entries.filter((entry) => !isIndirect(entry)));
    const paths = new Set(direct.map(({ words }) => words[0]));
    this.requirements = new Requirements(this.downloader, this.main.file.go?.version ?? goVersion, paths);
  }

  /** With `lazily`, a pruned module's requirements are taken on trust, and its graph is left unread. */
  static async open(config: LoadConfig, lazily: boolean): Promise<Project> {
    const project = new Project(config);
    const { requirements, main } = project;
    const roots = requirements.graph.requirements(main.file).sort(byPath);
    for (const path of requirements.direct)
      if (!roots.some((root) => root.path === path)) requirements.direct.delete(path);
    // A file without a `go` line was written for whole graphs.
    if (!main.file.go) requirements.pruned = false;
    requirements.roots = roots;
    if (!lazily || !requirements.pruned || new Set(roots.map(({ path }) => path)).size < roots.length) {
      await requirements.settle(roots);
    }
    if (!main.file.go) await requirements.prune();
    return project;
  }

  /** The entries of `go.sum` for the `go.mod` files that selection reads. */
  modFilesOf(graph: ModuleGraph): ModuleVersion[] {
    return [...graph.read.values()].map(({ module }) => modFileOf(this.downloader.store.replaced(module)));
  }

  /**
   * Writes both files. `go.sum` gains those of the `needed` entries that were fetched, and with `tidying` loses all
   * others. Without it, a `go.mod` that says the right thing keeps its layout.
   */
  save(needed: readonly ModuleVersion[], tidying: boolean, others: readonly Rewrite[] = []): void {
    const { downloader, files } = this;
    const { recorded } = downloader.store.sums;
    const keys = new Set(needed.map(({ path, version }) => `${path} ${version}`));
    const kept = [...recorded].filter(([key]) => !tidying || keys.has(key));
    const added = [...downloader.used].filter(([key, sum]) => keys.has(key) && !recorded.get(key)?.includes(sum));
    const sums = new Map(kept);
    for (const [key, sum] of added) sums.set(key, [...(recorded.get(key) ?? []), sum]);
    const sumsChange = added.length > 0 || kept.length < recorded.size;
    const modText = this.editModFile();
    downloader.flush();
    rewriteFiles([
      ...(sumsChange ? [{ ...files.sum, after: Buffer.from(formatSums(sums)) }] : []),
      ...(tidying || modText.changed ? [{ ...files.mod, after: Buffer.from(modText.text, "latin1") }] : []),
      ...others,
    ]);
    if (added.length > 0 && goEnv(this.config, "GOSUMDB") !== "off")
      printLine(2, "goferry: go.sum records the new modules as they were served; no checksum database was asked");
  }

  private editModFile(): { text: string; changed: boolean } {
    const { sections } = this;
    const { roots, direct, language } = this.requirements;
    const meaning = (): string =>
      sections
        .flatMap(({ verb, entries }) => entries.map((it) => `${verb} ${it.words.join(" ")} ${isIndirect(it)}`))
        .sort()
        .join("\n");
    const before = meaning();
    setGoVersion(sections, this.requirements.goVersion);
    const wanted = roots.map((root) => ({ ...root, indirect: !direct.has(root.path) }));
    (language >= 17 ? setSeparateRequirements : setRequirements)(sections, wanted);
    normalise(sections, language);
    return { text: writeSections(sections), changed: meaning() !== before };
  }

  /** Says what a command did to the requirements. */
  reportChanges(): void {
    const { go, require } = this.main.file;
    const { roots, goVersion: now } = this.requirements;
    if (go?.version !== now) printLine(2, `goferry: ${go ? `upgraded go ${go.version} =>` : "added go"} ${now}`);
    const [before, after] = [require, roots].map((list) => new Map(list.map(({ path, version }) => [path, version])));
    for (const path of [...new Set([...before.keys(), ...after.keys()])].sort()) {
      const [old, current] = [before.get(path), after.get(path)];
      if (!old || !current) printLine(2, `goferry: ${old ? "removed" : "added"} ${path} ${old ?? current}`);
      else if (old !== current)
        printLine(
          2,
          `goferry: ${compareVersions(old, current) < 0 ? "up" : "down"}graded ${path} ${old} => ${current}`,
        );
    }
  }
}
