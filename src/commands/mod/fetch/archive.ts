import { unzipSync } from "fflate";
import { UsageError } from "../../../loader/errors.js";
import { sizeLimits } from "./proxy.js";

export type Files = ReadonlyMap<string, Uint8Array>;

/**
 * Unpacks the zip of the module `id`, such as `example.com/m@v1.0.0`, or the files of it that are `wanted`. Each name
 * starts with `id` and stays below it.
 */
export function unpack(id: string, zip: Uint8Array, wanted: (name: string) => boolean = () => true): Files {
  const seen = new Set<string>();
  let total = 0;
  const admit = ({ name, size, originalSize }: { name: string; size: number; originalSize: number }): boolean => {
    const elements = name.replace(/\/$/, "").split("/");
    const unsafe = elements.some((element) => /^\.{0,2}$|[\\:\p{Cc}]/u.test(element));
    if (unsafe || !name.startsWith(`${id}/`))
      throw new Error(`the path ${JSON.stringify(name)} leaves the module's folder`);
    if (seen.has(name.toLowerCase())) throw new Error(`it holds ${JSON.stringify(name)} twice`);
    seen.add(name.toLowerCase());
    total += Math.max(size, originalSize);
    if (total > sizeLimits.zip) throw new Error(`its contents are larger than the limit of ${sizeLimits.zip >> 20} MB`);
    return false;
  };
  try {
    // The first pass unpacks nothing.
    unzipSync(zip, { filter: admit });
    return new Map(Object.entries(unzipSync(zip, { filter: ({ name }) => wanted(name) })));
  } catch (error) {
    throw new UsageError(`${id}: bad zip: ${(error as Error).message}`);
  }
}
