import fs from "node:fs";
import type { Example } from "../src/menu.js";

/** By group, the name of each example's file and its title. The first is what a new visitor sees. */
const catalogue = {
  Concurrency: {
    generator: "A channel as a generator",
    quit: "A quit channel",
    pipeline: "A pipeline",
    pool: "A worker pool",
    timeout: "select with a timeout",
    context: "Cancelling with context",
  },
  "The language": {
    recover: "defer and recover",
    methods: "Method sets",
    generics: "Generics",
    input: "Reading standard input",
  },
  "Classic bugs": {
    waitgroup: "WaitGroup.Add too late",
    leak: "A leaked goroutine",
    race: "A data race",
    lockorder: "Locks in two orders",
  },
};

/** The text of a file in playground/examples, if there is one. */
export function exampleFile(name: string): string | undefined {
  const url = new URL(`../examples/${name}`, import.meta.url);
  return fs.existsSync(url) ? fs.readFileSync(url, "utf8").replaceAll("\r\n", "\n") : undefined;
}

export function readExamples(): Example[] {
  return Object.entries(catalogue).flatMap(([group, titles]) =>
    Object.entries(titles).map(([name, title]) => {
      const source = exampleFile(`${name}.go`);
      if (source === undefined) throw new Error(`playground/examples/${name}.go is missing`);
      return {
        name,
        title,
        group,
        source,
        stdin: exampleFile(`${name}.in`) ?? "",
        fix: exampleFile(`${name}_fixed.go`),
      };
    }),
  );
}
