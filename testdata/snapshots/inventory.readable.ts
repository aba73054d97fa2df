// Package inventory keeps stock by article.

import * as go from "./runtime/index.js";
import * as errors from "./std/errors/_package.js";
import { nil, type Blocking, type Slice, type error, type int } from "./runtime/index.js";
import { Article$ } from "./_types.js";

/** ErrShort says that too little is in stock. */
export let ErrShort: error = nil;

/** Unit is what an article is counted in. */
export type Unit = int;

export const Piece: Unit = 0;
export const Box: Unit = 1; // of twelve pieces
const perBox = 12;

/** Article is one kind of goods. */
export class Article {
  declare Name: string;
  declare Count: int; // in pieces

  constructor(Name = "", Count = 0) {
    this.Name = Name;
    this.Count = Count;
  }
}

/** Store holds articles in the order of their arrival. */
export class Store {
  declare articles: Slice<Article>;
  declare byName: go.Map<string, int>;

  constructor(articles: Slice<Article> = go.nilSlice, byName: go.Map<string, int> = go.nilMap) {
    this.articles = articles;
    this.byName = byName;
  }

  /** Take removes an amount of an article. */
  Take(name: string, amount: int, unit: Unit): error {
    const [index, ok] = this.byName.lookup(name, 0);
    if (unit === Box) {
      amount = go.mul(amount, perBox);
    }
    if (!ok ||
      this.articles.at(index).Count < amount) {
      return ErrShort;
    }
    const element = this.articles.at(index);
    element.Count = go.sub(element.Count, amount);
    return nil;
  }

  /** Names lists the articles that pass a test. */
  *Names(keep: (_: Article) => go.MayBlock<boolean>): Blocking<Slice<string>> {
    let names: Slice<string> = go.nilSlice;
    for (const item of this.articles) {
      const article = Article$.copy(item);
      if (yield* go.wait(keep(article))) {
        names = names.append(go.string, article.Name);
      }
    }
    return names;
  }

  /** Low lists what is nearly gone. */
  *Low(): Blocking<Slice<string>> {
    const isLow = (a: Article): boolean => a.Count < perBox;
    return yield* this.Names(isLow);
  }
}

export let starter: Slice<Article> = go.nilSlice;

export function initialize$vars(): void {
  ErrShort = errors.New("not enough in stock");
  starter = go.slice(Article$, [
    new Article("bolt", 40),
    // Nuts come with the bolts.
    new Article("nut", 3 * perBox),
  ]);
}

export function ErrShort$set(value: error): void { ErrShort = value; }
//# sourceMappingURL=inventory.ts.map
