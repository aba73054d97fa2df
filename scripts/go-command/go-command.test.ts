import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { goferryInProcess, play } from "./play.js";
import { fingerprint, recordFile } from "./recorded.js";
import { makeScenario } from "./scenario.js";

vi.mock("../../src/commands/report.js", () => ({ printLine() {} }));

/** To make room for `@none`, Go takes another module one version further back than it needs to. */
const knownToDiffer = [14];

test("get, tidy and workspaces end as they did with the go command", async () => {
  const differing = [];
  const recorded = readFileSync(recordFile, "utf8").trim().split(/\r?\n/);
  for (const [index, expected] of recorded.entries())
    if (fingerprint(await play(makeScenario(index + 1), goferryInProcess)) !== expected) differing.push(index + 1);
  expect(differing).toEqual(knownToDiffer);
});
