// Packs goferry, installs the tarball into a copy of examples/vitest, and uses it there as a user would.
import fs from "node:fs";
import { join } from "node:path";
import { execute, inFolder, root } from "../test/process.js";

async function step(
  cwd: string,
  command: string,
  args: readonly string[],
  env?: Record<string, string>,
): Promise<string> {
  console.log(`$ ${command} ${args.join(" ")}`);
  const { status, stdout, stderr } = await execute(command, args, { cwd, env, timeoutMs: 900_000 });
  if (status !== 0) throw new Error(`it ended with ${status}\n${stdout}${stderr}`);
  return Buffer.from(stdout, "latin1").toString();
}

function expectOutput(got: string, wanted: string): void {
  if (got !== wanted) throw new Error(`it printed ${JSON.stringify(got)}, want ${JSON.stringify(wanted)}`);
}

await inFolder({}, async (folder) => {
  fs.cpSync(join(root, "examples/vitest"), folder, {
    recursive: true,
    filter: (path) => !path.includes("node_modules"),
  });
  const tarball = (await step(root, "npm", ["pack", "--silent", "--pack-destination", folder]))
    .trim()
    .split("\n")
    .at(-1);
  await step(folder, "npm", ["install", "--save-dev", "--prefer-offline", "--no-audit", "--no-fund", `./${tarball}`]);

  const onlyNode = join(folder, "bin");
  fs.mkdirSync(onlyNode);
  fs.symlinkSync(process.execPath, join(onlyNode, "node"));
  const goferry = join(folder, "node_modules/.bin/goferry");
  expectOutput(
    await step(folder, goferry, ["run", join(root, "examples/pipeline.go")], { PATH: onlyNode }),
    "sum of squares: 385\n",
  );

  console.log(await step(folder, "npm", ["test"]));
  const strict = [
    "--strict",
    "--noEmit",
    "--skipLibCheck",
    "--target",
    "es2022",
    "--module",
    "esnext",
    "--moduleResolution",
    "bundler",
  ];
  await step(folder, process.execPath, [
    join(root, "node_modules/typescript/bin/tsc"),
    ...strict,
    "ledger.test.ts",
    "vitest.config.ts",
  ]);

  fs.writeFileSync(
    join(folder, "app.js"),
    'import { Split } from "./ledger/ledger.go";\nconsole.log(Split(3, 2).join());\n',
  );
  expectOutput(await step(folder, process.execPath, ["--import", "goferry/register", "app.js"]), "2,1\n");
  await step(folder, "npx", ["--no", "--", "vite", "build", "--config", "vitest.config.ts", "--ssr", "app.js"]);
  expectOutput(await step(folder, process.execPath, ["dist/app.js"]), "2,1\n");
});
