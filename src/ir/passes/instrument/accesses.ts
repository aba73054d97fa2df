// Routes every use of memory that goroutines could share through the race detector. src/explore/instrument has what it calls.
import { isAggregate, needsCopy, pointee, shapeOf } from "../../../analysis/shapes.js";
import type * as ast from "../../../parser/ast.js";
import { descriptor, evaluate, fresh, list, noType, operationOf, pointerTo, runtime, site, text } from "../../build.js";
import { rootOf } from "../../facts/usage.js";
import type { PackageTree } from "../../package-tree.js";
import type { Assign, Expr, Fn, Stmt } from "../../tree.js";
import { Operations } from "./operations.js";
import { siteOf } from "./sites.js";

export function instrument(pkg: PackageTree): void {
  for (const fn of pkg.functions) new Accesses(pkg, fn).run();
  pkg.forgetUsages();
}

/** Whether the expression is a variable that another goroutine may reach. */
function isShared(x: Expr): boolean {
  const root = rootOf(x);
  if (root.kind === "local") return root.local.addressed === true;
  return root.kind === "global" || root.kind === "field" || root.kind === "element" || root.kind === "deref";
}

class Accesses {
  private readonly operations: Operations;
  private source: ast.Node | undefined;

  constructor(
    private readonly pkg: PackageTree,
    private readonly fn: Fn,
  ) {
    this.operations = new Operations(pkg, fn);
  }

  run(): void {
    // What a function that only forwards does was instrumented where its operands were evaluated.
    if (!this.fn.forwards) this.fn.body = this.statements(this.fn.body);
  }

  /** A variable that is used without being named, as a result is by `return`, stands at its statement. */
  private siteOf(x: Expr): Expr {
    if (x.at) return siteOf(this.pkg, this.fn, x.at);
    const named = x.kind === "deref" ? x.operands[0] : x;
    const name = named.kind === "local" ? named.local.name : named.kind === "global" ? named.variable.name : "";
    return site(this.fn.name, (this.source ?? this.fn.at!).pos, name);
  }

  private statements(statements: Stmt[]): Stmt[] {
    return statements.map((s) => {
      this.source = s.at ?? this.source;
      if (s.kind === "assign") return this.assignment(s);
      const operands: Expr[] = s.operands;
      operands.forEach((x, index) => (operands[index] = this.value(x)));
      if (s.kind === "each") operands[0] = this.map(operands[0], s.at);
      if (s.kind === "defer") this.operations.deferral(s);
      s.blocks.forEach((block, index) => (s.blocks[index] = this.statements(block)));
      return s;
    });
  }

  private assignment(s: Assign): Stmt {
    const [place, given] = s.operands;
    const where = this.siteOf(place);
    this.place(place);
    const value = (s.operands[1] = this.value(given));
    // Without `inPlace`, an aggregate gets its first object, which no other goroutine can have seen.
    if (!isShared(place) || (needsCopy(place.type) && !s.inPlace)) return s;
    const write = (name: string, ...args: Expr[]): Stmt => ({
      ...evaluate(runtime(name, noType, ...args, value, where)),
      at: s.at,
    });
    if (needsCopy(place.type)) return write("writeWhole", descriptor(place.type), pointerOf(place));
    if (place.kind === "field") return write("writeField", place.operands[0], text(place.property));
    return place.kind === "element" ? write("writeElement", ...place.operands) : write("writeCell", pointerOf(place));
  }

  /** Instruments what finding a place reads. Of a struct or an array on the way, that is nothing. */
  private place(x: Expr): Expr {
    const operands: Expr[] = x.operands;
    operands.forEach((operand, index) => (operands[index] = index === 0 ? this.holder(operand) : this.value(operand)));
    if (x.kind === "entry") operands[0] = this.map(operands[0], x.at);
    return x;
  }

  private holder(x: Expr): Expr {
    return isAggregate(x.type) && /^(local|global|field|element|deref)$/.test(x.kind) ? this.place(x) : this.value(x);
  }

  private map(x: Expr, use: ast.Node | undefined): Expr {
    if (shapeOf(x.type).kind !== "map" || x.kind === "cast") return x;
    return runtime("watchMap", x.type, x, siteOf(this.pkg, this.fn, use ?? this.source!));
  }

  private value(x: Expr): Expr {
    switch (x.kind) {
      case "closure":
        new Accesses(this.pkg, x.fn).run();
        return x;
      case "address":
        this.place(x.operands[0]);
        return x;
      case "local":
      case "global":
      case "field":
      case "element":
      case "deref":
      case "entry":
        return this.read(x);
      case "sequence":
        x.statements = this.statements(x.statements);
    }
    const last = this.operations.lastArguments(x);
    const operands: Expr[] = x.operands;
    operands.forEach((operand, index) => (operands[index] = this.value(operand)));
    operands.push(...last);
    if (x.kind === "copy" && !x.converts && operationOf(operands[0]) === "readWhole") return operands[0];
    return x.kind === "operation" ? this.builtin(x) : x;
  }

  /** A struct or an array is copied as it is read, since the next switch may let it change. */
  private read(x: Expr): Expr {
    if (!isShared(x)) return this.place(x);
    const where = this.siteOf(x);
    this.place(x);
    const read = (name: string, ...args: Expr[]): Expr => ({
      ...runtime(name, x.type, ...args, where),
      range: x.range,
      at: x.at,
    });
    if (needsCopy(x.type)) return fresh(read("readWhole", descriptor(x.type), pointerOf(x)));
    if (x.kind === "element") return read("readElement", ...x.operands);
    if (x.kind !== "field") return read("readCell", pointerOf(x));
    const [holder] = x.operands;
    return {
      ...x,
      operands: [{ ...read("readField", holder, text(x.property)), type: holder.type, range: undefined }],
    };
  }

  private builtin(x: Expr): Expr {
    const name = operationOf(x);
    const operands: Expr[] = x.operands;
    if (name === "spawnAt") operands[0] = this.siteOf(x);
    const [target, ...rest] = operands.filter(({ kind }) => kind !== "descriptor");
    const shape = target && shapeOf(pointee(target.type) ?? target.type);
    if (shape?.kind === "map" && /^\.(length|lookup|has|delete|clear|keys)$/.test(name))
      operands[0] = this.map(target, x.at);
    if (shape?.kind === "chan" && x.at && /^\.(length|close)$/.test(name))
      operands[0] = this.operations.channelAt(x.at, target);
    if (shape?.kind !== "slice" || x.at?.kind !== "Call") return x;
    const call = (hook: string, slice: Expr, ...args: Expr[]): Expr => ({
      ...runtime(hook, x.type, descriptor(shape.elem), slice, ...args, this.siteOf(x)),
      at: x.at,
    });
    if (name === "clearSlice") operands[1] = call("rearrange", target);
    if (name === ".append" || name === "appendAll")
      return call("appendValues", target, name === ".append" ? list(rest) : rest[0]);
    if (name === "appendSlice" || name === "appendString") return call("appendElements", target, rest[0]);
    return name === "copy" || name === "copyString" ? call("copyElements", target, rest[0]) : x;
  }
}

/** A nil pointer on the left of an assignment panics only once the right has been evaluated. */
function pointerOf(place: Expr): Expr {
  return place.kind === "deref"
    ? place.operands[0]
    : { kind: "address", type: pointerTo(place.type), operands: [place] };
}
