// Routes every use of memory that goroutines could share through the race detector. src/explore/instrument has what it calls.
import { isAggregate, needsCopy, pointee, shapeOf } from "../../../analysis/shapes.js";
import type * as ast from "../../../parser/ast.js";
import {
  descriptor,
  evaluate,
  fresh,
  list,
  noType,
  operationOf,
  pointerTo,
  read,
  runtime,
  site,
  text,
} from "../../build.js";
import { rootOf } from "../../facts/usage.js";
import type { PackageTree } from "../../package-tree.js";
import type { Assign, Defer, Expr, Fn, Stmt } from "../../tree.js";
import { deferredCall } from "../finally-defers.js";
import { calledFrom, restoringChain } from "./callers.js";
import { isSeen, listedTreatment, type Treatment, treatmentOf } from "./library.js";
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

const sliceOperations = /^(clearSlice|\.append|append(All|Slice|String)|copy(String)?|(bytes|runes)ToString)$/;

class Accesses {
  private readonly operations: Operations;
  private source: ast.Node | undefined;
  /** Set for a function of the bundled library, which has no sites and marks no operations. */
  private readonly treatment: Treatment | undefined;
  /** Whether it reports an access, or calls what may without knowing on whose behalf. */
  private reports = false;
  private defers = false;

  constructor(
    private readonly pkg: PackageTree,
    private readonly fn: Fn,
    outer?: Treatment,
  ) {
    this.operations = new Operations(pkg, fn);
    this.treatment = pkg.standard ? treatmentOf(fn, outer) : undefined;
  }

  run(): void {
    // What a function that only forwards does was instrumented where its operands were evaluated.
    const { fn, treatment } = this;
    if (fn.forwards || (treatment && fn.at?.kind === "FuncDecl" && !fn.at.body)) return;
    fn.body = this.statements(fn.body);
    // A panic leaves calls without returning from them.
    if (this.defers && !treatment) restoringChain(fn, runtime("presentCall", noType));
    if (!this.reports || !fn.signature) return;
    if (treatment === "unseen" || treatment === "guarded") restoringChain(fn, runtime(treatment, noType));
    if (treatment === "exclusive") restoringChain(fn, runtime("exclusive", noType, read(fn.self ?? fn.params[0])));
  }

  /** Whether an access to the place, or to the map or slice that it holds, is to be reported. */
  private sees(x: Expr): boolean {
    const sees = !this.treatment || isSeen(x, this.treatment);
    this.reports ||= sees;
    return sees;
  }

  /** The same for the contents of a map or slice, which a local variable may hold too. */
  private seesInto(x: Expr): boolean {
    return this.sees({ kind: "deref", type: x.type, operands: [x], checked: false });
  }

  /** The last argument of a hook. What the library does stands at the program's call. */
  private where(x: Expr): Expr[] {
    return this.treatment ? [] : [this.siteOf(x)];
  }

  private deferral(s: Defer): void {
    const at = deferredCall(s)?.at ?? this.source!;
    if (!this.treatment) this.operations.deferral(s);
    else if (this.treatment === "absent") return;
    const where = this.treatment ? [] : [siteOf(this.pkg, this.fn, at)];
    s.operands[0] = runtime("deferredFrom", noType, s.operands[0], ...where);
    this.defers = this.reports = true;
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
      if (s.kind === "defer") this.deferral(s);
      s.blocks.forEach((block, index) => (s.blocks[index] = this.statements(block)));
      return s;
    });
  }

  private assignment(s: Assign): Stmt {
    const [place, given] = s.operands;
    const where = this.where(place);
    const isReported = isShared(place) && this.sees(place);
    this.place(place);
    const value = (s.operands[1] = this.value(given));
    // Without `inPlace`, an aggregate gets its first object, which no other goroutine can have seen.
    if (!isReported || (needsCopy(place.type) && !s.inPlace)) return s;
    const write = (name: string, ...args: Expr[]): Stmt => ({
      ...evaluate(runtime(name, noType, ...args, value, ...where)),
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
    if (shapeOf(x.type).kind !== "map" || x.kind === "cast" || !this.seesInto(x)) return x;
    return runtime("watchMap", x.type, x, ...(this.treatment ? [] : [siteOf(this.pkg, this.fn, use ?? this.source!)]));
  }

  private value(x: Expr): Expr {
    switch (x.kind) {
      case "closure":
        // An initialiser changes a package variable, but the functions that it makes need not.
        new Accesses(this.pkg, x.fn, this.fn.signature && this.treatment).run();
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
    const last = this.treatment ? [] : this.operations.lastArguments(x);
    const operands: Expr[] = x.operands;
    operands.forEach((operand, index) => (operands[index] = this.value(operand)));
    operands.push(...last);
    if (x.kind === "copy" && !x.converts && operationOf(operands[0]) === "readWhole") return operands[0];
    if (x.kind !== "call") return x.kind === "operation" ? this.builtin(x) : x;
    if (!this.treatment) return calledFrom(x, this.siteOf(x));
    const callee = "symbol" in x.callee ? this.pkg.declared.get(x.callee.symbol) : undefined;
    this.reports ||= !callee || !!callee.native || listedTreatment(callee.fn.name) !== this.treatment;
    return x;
  }

  /** A struct or an array is copied as it is read, since the next switch may let it change. */
  private read(x: Expr): Expr {
    if (!isShared(x) || !this.sees(x)) return this.place(x);
    const where = this.where(x);
    this.place(x);
    const read = (name: string, ...args: Expr[]): Expr => ({
      ...runtime(name, x.type, ...args, ...where),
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
    if (name === "spawnAt" && !this.treatment) operands[0] = this.siteOf(x);
    const [target, ...rest] = operands.filter(({ kind }) => kind !== "descriptor");
    const shape = target && shapeOf(pointee(target.type) ?? target.type);
    if (shape?.kind === "map" && /^\.(length|lookup|has|delete|clear|keys)$/.test(name))
      operands[0] = this.map(target, x.at);
    if (shape?.kind === "chan" && x.at && !this.treatment && /^\.(length|close)$/.test(name))
      operands[0] = this.operations.channelAt(x.at, target);
    if (shape?.kind !== "slice" || !sliceOperations.test(name) || !this.seesInto(target)) return x;
    if (name.endsWith("ToString")) operands[0] = runtime("readElements", target.type, target, ...this.where(x));
    if (x.at?.kind !== "Call") return x;
    const call = (hook: string, slice: Expr, ...args: Expr[]): Expr => ({
      ...runtime(hook, x.type, descriptor(shape.elem), slice, ...args, ...this.where(x)),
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
