import { homedir } from "node:os";
import { join, resolve } from "node:path";

/** Where goferry keeps what it can make again, unless the user has switched that off. */
export function cacheFolder(): string | undefined {
  const { GOFERRY_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (GOFERRY_CACHE) return GOFERRY_CACHE === "off" ? undefined : resolve(GOFERRY_CACHE);
  try {
    return resolve(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "goferry");
  } catch {
    // The user has no home.
    return undefined;
  }
}
