// Times goferry beside Go. Arguments name sections, or select programs by regular expression: `npm run bench -- sieve`.
import { cpus } from "node:os";
import { inFolder } from "../test/process.js";
import { api } from "./bench/api.js";
import { bindings } from "./bench/bindings.js";
import { explore, race } from "./bench/concurrency.js";
import { costs } from "./bench/costs.js";
import { http } from "./bench/http.js";
import { goroutines, startup } from "./bench/processes.js";
import { libraries, programs } from "./bench/programs.js";
import { checking, scaling } from "./bench/scale.js";
import { service } from "./bench/service.js";
import { bundles, expansion } from "./bench/sizes.js";

const sections: Record<string, (scratch: string, pattern: string) => Promise<void>> = {
  programs,
  libraries,
  costs,
  startup,
  goroutines,
  api,
  bindings,
  http,
  explore,
  service,
  race,
  bundles,
  expansion,
  checking,
  scaling,
};

const words = process.argv.slice(2);
const pattern = words.filter((word) => !(word in sections)).join("|");
const named = words.filter((word) => word in sections);
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}`);
for (const name of named.length > 0 ? named : pattern ? ["programs"] : Object.keys(sections)) {
  console.log(`\n## ${name}\n`);
  await inFolder({}, (scratch) => sections[name](scratch, pattern));
}
