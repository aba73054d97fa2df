import type * as ast from "../../parser/ast.js";
import { inspect } from "../../parser/walk.js";
import { components } from "./graph.js";

/** The work of checking a package-level declaration, short of a function's body. */
export interface Header {
  readonly names: readonly ast.Ident[];
  readonly syntax: readonly (ast.Node | undefined)[];
  readonly isType: boolean;
  check(): void;
}

/** A package with fewer declarations has no chain that could exhaust the stack. */
const fewHeaders = 100;

/**
 * Declarations resolve on demand, so any order is correct. Putting each after those that it names keeps the recursion
 * shallow. Otherwise types come first, so that one which contains itself is found before anything measures it.
 */
export function resolutionOrder(headers: readonly Header[]): Header[] {
  const typesFirst = [...headers.filter(({ isType }) => isType), ...headers.filter(({ isType }) => !isType)];
  if (headers.length < fewHeaders) return typesFirst;
  const byName = new Map<string, Header>();
  for (const header of headers) for (const { name } of header.names) byName.set(name, header);
  const rank = components(typesFirst, (header) => namedIn(header, byName));
  return typesFirst.sort((a, b) => rank.get(a)! - rank.get(b)!);
}

function namedIn({ syntax }: Header, byName: ReadonlyMap<string, Header>): Header[] {
  const named: Header[] = [];
  const visit = (node: ast.Node): boolean => {
    const header = node.kind === "Ident" ? byName.get(node.name) : undefined;
    if (header) named.push(header);
    return node.kind !== "Block";
  };
  for (const root of syntax) if (root) inspect(root, visit);
  return named;
}
