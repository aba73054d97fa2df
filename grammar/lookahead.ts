import {
  Alternation,
  NonTerminal,
  Option,
  Repetition,
  Terminal,
  type BaseParser,
  type ILookaheadStrategy,
  type IOrAlt,
  type IProduction,
  type IToken,
  type Rule,
} from "chevrotain";

/** The token types that can begin a production. An open one has a catch-all alternative, so any token will do. */
interface FirstSet {
  readonly types: Set<number>;
  readonly open: boolean;
  /** It may match nothing, and leave the token to what follows. */
  readonly optional?: boolean;
}

type Decision = Alternation | Option | Repetition;

function nextType(parser: BaseParser): number {
  return (parser as unknown as { LA(distance: number): IToken }).LA(1).tokenTypeIdx;
}

/**
 * One token of lookahead, worked out when a decision is first reached. chevrotain's own strategy analyses the whole
 * grammar before the first token, which takes longer than compiling a small program.
 */
export class LazyLookahead implements ILookaheadStrategy {
  private readonly ofRule = new Map<Rule, FirstSet>();

  validate(): [] {
    return [];
  }

  buildLookaheadForAlternation(at: { prodOccurrence: number; rule: Rule }): () => number | undefined {
    let firsts: FirstSet[] | undefined;
    const candidates: number[][] = [];
    const candidatesFor = (type: number): number[] => {
      firsts ??= find(at.rule, Alternation, at.prodOccurrence)!.definition.map((choice) => this.first([choice]));
      return firsts.flatMap((first, index) => (first.open || first.types.has(type) ? [index] : []));
    };
    return function (this: BaseParser, choices?: IOrAlt<unknown>[]) {
      const type = nextType(this);
      for (const index of (candidates[type] ??= candidatesFor(type))) {
        const gate = choices![index].GATE;
        if (gate === undefined || gate.call(this)) return index;
      }
      return undefined;
    };
  }

  buildLookaheadForOptional(at: { prodOccurrence: number; prodType: string; rule: Rule }): () => boolean {
    let first: FirstSet | undefined;
    const analyse = (): FirstSet =>
      this.first(find(at.rule, at.prodType === "Option" ? Option : Repetition, at.prodOccurrence)!.definition);
    return function (this: BaseParser) {
      first ??= analyse();
      return first.open || first.types.has(nextType(this));
    };
  }

  private first(sequence: readonly IProduction[]): FirstSet {
    const types = new Set<number>();
    for (const production of sequence) {
      const first = this.firstOfOne(production);
      for (const type of first.types) types.add(type);
      if (!first.optional) return { types, open: first.open };
    }
    return { types, open: true };
  }

  private firstOfOne(production: IProduction): FirstSet {
    if (production instanceof Terminal) {
      const { tokenTypeIdx, categoryMatches = [] } = production.terminalType;
      return { types: new Set([tokenTypeIdx!, ...categoryMatches]), open: false };
    }
    if (production instanceof NonTerminal) {
      const rule = production.referencedRule;
      if (!this.ofRule.has(rule)) this.ofRule.set(rule, this.first(rule.definition));
      return this.ofRule.get(rule)!;
    }
    if (production instanceof Alternation) {
      const firsts = production.definition.map((choice) => this.first([choice]));
      return { types: new Set(firsts.flatMap(({ types }) => [...types])), open: firsts.some(({ open }) => open) };
    }
    const first = this.first(partsOf(production));
    return { ...first, optional: production instanceof Option || production instanceof Repetition };
  }
}

function partsOf(production: IProduction): IProduction[] {
  return production instanceof Terminal || production instanceof NonTerminal ? [] : (production as Rule).definition;
}

function find(within: IProduction, kind: new (options: never) => Decision, idx: number): Decision | undefined {
  if (within instanceof kind && within.idx === idx) return within;
  for (const part of partsOf(within)) {
    const found = find(part, kind, idx);
    if (found) return found;
  }
  return undefined;
}
