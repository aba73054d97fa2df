import { EmbeddedActionsParser, LLkLookaheadStrategy } from "chevrotain";
import { expect, test } from "vitest";
import { BaseRules } from "./base.js";
import { createLexer } from "./lexer.js";
import { GoParser } from "./parser.js";
import * as t from "./tokens.js";

Object.getPrototypeOf(EmbeddedActionsParser).DEFER_DEFINITION_ERRORS_HANDLING = true;

/**
 * What chevrotain has against a grammar. Only decisions need an index of their own here: that of a token or a subrule
 * serves chevrotain's error recovery, which is off. Its search for ambiguity does not apply either, since the first
 * alternative that fits is taken, and a choice ends in one that fits all.
 */
function faultsOf(parser) {
  const leftRecursion = new LLkLookaheadStrategy().validateNoLeftRecursion(Object.values(parser.getGAstProductions()));
  return [...parser.definitionErrors, ...leftRecursion]
    .filter(({ dslName }) => dslName !== "CONSUME" && dslName !== "SUBRULE")
    .map(({ message }) => message);
}

test("chevrotain accepts the lexer and the grammar", () => {
  expect(createLexer(true).lexerDefinitionErrors).toEqual([]);
  expect(faultsOf(new GoParser(true))).toEqual([]);
});

test.for([
  ["Left Recursion", (rules) => rules.SUBRULE(rules.Rule)],
  ["OPTION1<-", (rules) => [rules.accept(1, t.Comma), rules.accept(1, t.Colon)]],
])("a faulty rule is found: %s", ([message, body]) => {
  class Faulty extends BaseRules {
    Rule = this.RULE("Rule", () => body(this));
  }
  const parser = new Faulty(true);
  parser.performSelfAnalysis();
  expect(faultsOf(parser)).toEqual([expect.stringContaining(message)]);
});
