import { readFileSync } from "node:fs";
import { isAbsolute, join } from "node:path";

function read(file: string): Uint8Array | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

/** The machine's time zone files, looked for where Go looks. */
export function create(): { named(name: string): Uint8Array | undefined; local(): Uint8Array | undefined } {
  const folders = [
    process.env.ZONEINFO,
    "/usr/share/zoneinfo",
    "/usr/share/lib/zoneinfo",
    "/usr/lib/locale/TZ",
    "/etc/zoneinfo",
  ];
  return {
    named(name) {
      if (isAbsolute(name)) return read(name);
      return folders.reduce<Uint8Array | undefined>(
        (found, folder) => found ?? (folder ? read(join(folder, name)) : undefined),
        undefined,
      );
    },
    local: () => read("/etc/localtime"),
  };
}
