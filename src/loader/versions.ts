const semanticVersion = /^v(\d+)(?:\.(\d+)(?:\.(\d+)(?:-([0-9A-Za-z.-]+))?(?:\+[0-9A-Za-z.-]+)?)?)?$/;

export function isVersion(text: string): boolean {
  return semanticVersion.test(text);
}

/** Fills in the numbers that a version leaves out, and drops any build suffix but `+incompatible`. */
export function canonicalVersion(version: string): string {
  const [whole, major, minor = "0", patch = "0", prerelease] = semanticVersion.exec(version) ?? [];
  if (!whole) return version;
  const suffix = version.endsWith("+incompatible") ? "+incompatible" : "";
  return `v${major}.${minor}.${patch}${prerelease ? `-${prerelease}` : ""}${suffix}`;
}

function compareIdentifiers(a: string, b: string): number {
  const [aNumeric, bNumeric] = [/^\d+$/.test(a), /^\d+$/.test(b)];
  if (aNumeric !== bNumeric) return aNumeric ? -1 : 1;
  if (aNumeric && a.length !== b.length) return a.length - b.length;
  return a === b ? 0 : a < b ? -1 : 1;
}

/** Orders two module versions by the precedence of Semantic Versioning. */
export function compareVersions(a: string, b: string): number {
  const [left, right] = [semanticVersion.exec(a) ?? [], semanticVersion.exec(b) ?? []];
  for (const part of [1, 2, 3]) {
    const order = compareIdentifiers(left[part] ?? "0", right[part] ?? "0");
    if (order !== 0) return order;
  }
  if (left[4] === undefined || right[4] === undefined) return Number(!left[4]) - Number(!right[4]);
  const [ours, theirs] = [left[4].split("."), right[4].split(".")];
  for (let i = 0; i < Math.min(ours.length, theirs.length); i++) {
    const order = compareIdentifiers(ours[i], theirs[i]);
    if (order !== 0) return order;
  }
  return ours.length - theirs.length;
}

/** The minor number of a Go version such as `1.21`, `1.21.3` or `1.22rc1`. */
export function goMinor(version: string): number | undefined {
  const minor = /^1\.(0|[1-9]\d*)(?:\.\d+)?(?:[a-z]+\d+)?$/.exec(version)?.[1];
  return minor === undefined ? undefined : Number(minor);
}

/** Orders Go versions. From 1.21 on, the language `1.21` comes before its release candidates and `1.21.0`. */
export function compareGoVersions(a: string, b: string): number {
  const key = (version: string): number[] => {
    const [, minor = "0", patch, stage, number = "0"] = /^1\.(\d+)(?:\.(\d+))?(?:([a-z]+)(\d+))?/.exec(version) ?? [];
    const implied = Number(minor) < 21 && !stage ? 0 : -1;
    return [Number(minor), Number(patch ?? implied), stage?.charCodeAt(0) ?? 0, Number(number)];
  };
  const [left, right] = [key(a), key(b)];
  return left.map((part, at) => part - right[at]).find((order) => order !== 0) ?? 0;
}
