import { bundle } from "./bundle.js";
import { cached, hash } from "./files.js";
import { licencesOf } from "./licences.js";

/** Only such a file of the library may import npm packages. */
export const isVendored = (name: string): boolean => name.endsWith(".vendor.ts");

/** The files that stand for one of ours in a built project. */
export function shippedAs(name: string): string[] {
  return isVendored(name) ? [".js", ".d.ts"].map((suffix) => name.replace(/\.ts$/, suffix)) : [name];
}

/** A built project installs nothing, so it gets JavaScript with the packages and their licences inside. */
export async function vendoredFiles(path: string, name: string, source: string): Promise<[string, string][]> {
  const code = await bundle(`std/${path}/${name}`, { format: "esm", platform: "neutral", target: "es2022" });
  const inputs = [...code.matchAll(/^\/\/ (node_modules\/.*)/gm)].map(([, input]) => input);
  const types = await cached(`${hash(source)}.d.ts`, async () => {
    const { default: ts } = await import("typescript");
    return ts.transpileDeclaration(source, { fileName: name }).outputText;
  });
  const [script, declaration] = shippedAs(name);
  return [
    [script, `/*!\n${licencesOf(inputs)}*/\n${code}`],
    [declaration, types],
  ];
}
