import { spanOf, type Checker, type TypeArgumentUse } from "../env.js";
import { components } from "./graph.js";
import { say } from "../messages.js";
import { componentsOf } from "../substitute.js";
import type { Type, TypeParam } from "../types.js";

/** A type parameter flows into the argument of another. */
interface Flow {
  readonly from: TypeParam;
  readonly use: TypeArgumentUse;
  /** The argument is more than the parameter itself. */
  readonly grows: boolean;
}

/** Refuses generic code that would need infinitely many instances: a type parameter that flows, grown, into itself. */
export function checkInstantiationCycles(checker: Checker): void {
  const canonical = (param: TypeParam): TypeParam => checker.declaredParams.get(param) ?? param;
  const flows: Flow[] = checker.typeArgumentUses.flatMap((use) =>
    [...paramsIn(checker, use.arg)].map((param) => ({ from: canonical(param), use, grows: param !== use.arg })),
  );
  const targets = new Map<TypeParam, TypeParam[]>();
  for (const { from, use } of flows) if (!targets.get(from)?.push(use.param)) targets.set(from, [use.param]);
  const component = components(targets.keys(), (param) => targets.get(param) ?? []);
  const endless = flows.find(({ from, use, grows }) => grows && component.get(from) === component.get(use.param));
  if (!endless) return;
  const { param, arg, at } = endless.use;
  const step = checker.render(say`${param} instantiated as ${arg}`);
  checker.error(param.object.pos, `instantiation cycle:${checker.note(spanOf(at).pos, step)}`);
}

function paramsIn(checker: Checker, root: Type): Set<TypeParam> {
  const params = new Set<TypeParam>();
  const reached = new Set([root]);
  for (const type of reached) {
    if (type.kind === "typeParam") params.add(type);
    // A type declared in a generic function differs for each instance of that function.
    if (type.kind === "named") checker.ambientParams.get(type.origin)?.forEach((param) => params.add(param));
    for (const part of componentsOf(type)) reached.add(part);
  }
  return params;
}
