import { deflateSync, inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { fromFragment, toFragment } from "./link.js";
import { defaultSwitches as switches } from "./program.js";

const program = { source: 'fmt.Println("é")', stdin: "1 2\n", switches };
const released = "#v1=eJyrVirOLy1KTlWyUkrLLdELKMrMK8nJ04hROrwyRklTSUepuCQlM0_JSslQwSgmT6kWAJcbD74";
const linkTo = (json: string) => "#v1=" + deflateSync(json).toString("base64url");

test("a link of version 1 opens", async () => {
  expect(await fromFragment(released)).toEqual(program);
  expect(await fromFragment(linkTo('{"source":"x","later":1}'))).toEqual({ source: "x", stdin: "", switches });
});

test("a link is written as documented", async () => {
  const contents = async (given) => {
    const [, payload] = /^#v1=([\w-]+)$/.exec(await toFragment(given));
    return JSON.parse(inflateSync(Buffer.from(payload, "base64url")).toString());
  };
  const { source, stdin } = program;
  expect(await contents(program)).toEqual({ source, stdin });
  expect(await contents({ source, stdin: "", switches: { ...switches, race: true } })).toEqual({
    source,
    switches: { race: true },
  });
});

test("a link that is cut short, malformed or too large is refused", async () => {
  const huge = { source: "x".repeat(5 << 20), stdin: "", switches };
  const bad = [
    released.slice(0, -3),
    "#v1=",
    "#v1=%",
    linkTo("null"),
    linkTo('{"source":1}'),
    linkTo(JSON.stringify(huge)),
  ];
  for (const fragment of bad) await expect(fromFragment(fragment)).rejects.toThrow("damaged");
  await expect(toFragment(huge)).rejects.toThrow("too large");
  expect(await fromFragment("#top")).toBeUndefined();
});
