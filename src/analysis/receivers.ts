import type { Func, Var } from "../checker/objects.js";
import type * as ast from "../parser/ast.js";
import { forEachChild } from "../parser/walk.js";
import type { FunctionFacts } from "./facts.js";
import { basicKindOf, isPureLibraryFunc, pointee, shapeOf } from "./shapes.js";
import { contains, type Syntax, unparen } from "./syntax.js";

/** What a piece of a method does first: dereferences the receiver, does something visible, or neither. */
type Outcome = "dereferences" | "acts" | undefined;

const quietBuiltins = /^(len|cap|new|min|max|real|imag|complex)$/;

/**
 * JavaScript cannot call a method on null. A pointer method that is written to use its receiver's fields first is a real
 * method all the same, since that reads best; any other takes its receiver as a parameter. That choice needs no proof,
 * because a stand-in can run a real method on nil. Leaving the stand-in out does, and `certain` is that proof.
 */
export class Receivers {
  private readonly decls = new Map<Func, ast.FuncDecl>();
  private readonly forms = new Map<Func, FunctionFacts["receiver"]>();
  private readonly quiet = new Map<Func, boolean>();

  constructor(
    private readonly syntax: Syntax,
    files: readonly ast.File[],
  ) {
    for (const decl of files.flatMap((file) => file.decls)) {
      const func = decl.kind === "FuncDecl" ? syntax.info.defs.get(decl.name) : undefined;
      if (func?.kind === "func" && decl.kind === "FuncDecl") this.decls.set(func, decl);
    }
  }

  formOf(method: Func): FunctionFacts["receiver"] {
    if (method.type.receiver?.type.kind !== "pointer") return undefined;
    if (this.forms.has(method)) return this.forms.get(method);
    this.forms.set(method, "static");
    const decl = this.decls.get(method);
    const receiver = decl && this.syntax.info.signatures.get(decl)?.receiver;
    if (!receiver || (decl.body && this.first(decl.body, receiver) !== "dereferences")) return "static";
    const form = !decl.body || this.certain(decl.body, receiver) === "dereferences" ? undefined : "lenient";
    this.forms.set(method, form);
    return form;
  }

  /** What the code seems to do first, read from left to right. */
  private first(node: ast.Node, receiver: Var): Outcome {
    if (node.kind === "FuncLit" || this.syntax.isConstant(node as ast.Expr)) return undefined;
    if (node.kind === "Ident") return this.syntax.info.uses.get(node) === receiver ? "acts" : undefined;
    if (node.kind === "TypeSwitch" || node.kind === "Select") return "acts";
    if ((node.kind === "Star" || node.kind === "Selector") && this.syntax.variable(node.x) === receiver)
      return this.formCalled(node) === "static" ? "acts" : "dereferences";
    const head = headOf(node);
    let outcome: Outcome;
    const visit = (part: ast.Node | undefined): void => void (outcome ??= part && this.first(part, receiver));
    if (head) head.forEach(visit);
    else forEachChild(node, visit);
    if (outcome) return outcome;
    const acts = (part: ast.Node): boolean =>
      this.isVisible(part) || this.syntax.assignedBy(part).some((target) => this.syntax.variable(target) === receiver);
    return (head ? contains(node, acts) : this.isVisible(node)) ? "acts" : undefined;
  }

  /** The form of the method that a selector names directly on its operand; `field` for anything that it dereferences. */
  private formCalled(node: ast.Star | ast.Selector): FunctionFacts["receiver"] | "field" {
    const selection = node.kind === "Selector" ? this.syntax.info.selections.get(node) : undefined;
    if (selection?.entity.kind !== "func" || selection.path.length > 0) return "field";
    return this.formOf(selection.entity.origin);
  }

  /** Whether the node itself leaves the function, or changes what another function can see. */
  private isVisible(node: ast.Node): boolean {
    const { syntax } = this;
    if (/^(Return|Branch|Defer|Go|Send|Select|Labeled|Unsupported)$/.test(node.kind)) return true;
    if (node.kind === "Unary") return node.op === "<-";
    if (node.kind === "Range" && /^(chan|signature)$/.test(shapeOf(syntax.typeOf(node.x)).kind)) return true;
    if (node.kind !== "Call")
      return syntax.assignedBy(node).some((it) => (syntax.storageRoot(it)?.role ?? "package") === "package");
    const builtin = syntax.builtin(node);
    if (builtin) return !quietBuiltins.test(builtin) && builtin !== "make";
    return !syntax.isConversion(node) && !this.isQuiet(syntax.staticFunc(node.fun));
  }

  private isQuiet(func: Func | undefined): boolean {
    const body = func && this.decls.get(func)?.body;
    if (!func || !body) return func !== undefined && isPureLibraryFunc(func);
    if (!this.quiet.has(func)) {
      this.quiet.set(func, true);
      const isLoud = (node: ast.Node): boolean => !/^(Return|Branch)$/.test(node.kind) && this.isVisible(node);
      this.quiet.set(func, !contains(body, isLoud));
    }
    return this.quiet.get(func)!;
  }

  /** What a statement is sure to do first. Only the statements listed here are understood. */
  private certain(node: ast.Node | undefined, receiver: Var): Outcome {
    const inTurn = (parts: readonly (ast.Node | undefined)[]): Outcome =>
      parts.reduce<Outcome>((outcome, part) => outcome ?? this.certain(part, receiver), undefined);
    switch (node?.kind) {
      case undefined:
      case "Empty":
        return undefined;
      case "Block":
        return inTurn(node.statements);
      case "If":
      case "For":
      case "Switch":
        return inTurn(headOf(node)!) ?? "acts";
      case "Range":
        // Over the indices of an array, the operand is not evaluated.
        if (!node.value && shapeOf(pointee(this.syntax.typeOf(node.x)) ?? this.syntax.typeOf(node.x)).kind === "array")
          return "acts";
        return this.unit([node.x], receiver) ?? "acts";
      case "Return":
        return this.unit(node.results, receiver) ?? "acts";
      case "ExprStmt":
        return this.unit([node.x], receiver) ?? "acts";
      case "IncDec":
        return this.unit([node.x], receiver) ?? "acts";
      case "DeclStmt":
        return inTurn(node.decl.specs);
      case "ValueSpec":
        return this.unit(node.values, receiver);
      case "Assign": {
        const declares = node.lhs.every((target) => target.kind === "Ident" && this.syntax.declares(target));
        // With several targets, one may be stored to before the next is checked.
        const targets = node.lhs.length === 1 && !declares ? node.lhs : [];
        return this.unit([...targets, ...node.rhs], receiver) ?? (declares ? undefined : "acts");
      }
      default:
        return this.syntax.info.types.has(node as ast.Expr) ? this.unit([node as ast.Expr], receiver) : "acts";
    }
  }

  /** The operands of one statement or call: Go makes their calls in order, and reads the rest afterwards. */
  private unit(operands: readonly ast.Expr[], receiver: Var): Outcome {
    const { syntax } = this;
    let outcome: Outcome;
    const late = { dereferences: false, fails: false };
    const visit = (given: ast.Node): void => {
      const node = unparen(given as ast.Expr);
      if (outcome || node.kind === "FuncLit" || syntax.isConstant(node) || syntax.info.types.get(node)?.mode === "type")
        return;
      if (node.kind === "Call" && !syntax.isConversion(node)) return void (outcome = this.call(node, receiver));
      if (node.kind === "Binary" && (node.op === "&&" || node.op === "||"))
        return void (outcome = this.unit([node.x], receiver) ?? "acts");
      if ((node.kind === "Star" || node.kind === "Selector") && syntax.variable(node.x) === receiver) {
        // A method value of a pointer method binds nil.
        const binds = this.formCalled(node) !== "field";
        late.dereferences ||= !binds && !late.fails;
        return;
      }
      if (syntax.variable(node) === receiver) late.fails = true;
      if (node.kind === "Selector") visit(node.x);
      else forEachChild(node, visit);
      const isEarly = node.kind === "SliceExpr" || node.kind === "TypeAssert" || syntax.acts(node);
      const isMapLiteral = node.kind === "CompositeLit" && shapeOf(syntax.typeOf(node)).kind === "map";
      if (isEarly || isMapLiteral) outcome ??= this.ownUnit(node, receiver) ?? "acts";
      late.fails ||= this.canFail(node);
    };
    operands.forEach(visit);
    return outcome ?? (late.dereferences ? "dereferences" : late.fails ? "acts" : undefined);
  }

  /** An operation that Go evaluates early, with its operands. */
  private ownUnit(node: ast.Expr, receiver: Var): Outcome {
    if (node.kind === "CompositeLit") return "acts";
    const parts: ast.Expr[] = [];
    forEachChild(node, (part) => parts.push(part as ast.Expr));
    return this.unit(parts, receiver);
  }

  private call(call: ast.Call, receiver: Var): Outcome {
    const { syntax } = this;
    const builtin = syntax.builtin(call);
    if (builtin) return this.unit(call.args, receiver) ?? (quietBuiltins.test(builtin) ? undefined : "acts");
    const fun = unparen(call.fun);
    const onReceiver =
      fun.kind === "Selector" && syntax.variable(fun.x) === receiver && this.formCalled(fun) !== "field";
    if (!onReceiver) return this.unit([fun, ...call.args], receiver) ?? "acts";
    return this.unit(call.args, receiver) ?? (this.formCalled(fun) === undefined ? "dereferences" : "acts");
  }

  /** Whether the operation itself may panic with anything but a nil dereference. */
  private canFail(node: ast.Expr): boolean {
    if (node.kind === "Index" || node.kind === "Call")
      return node.kind === "Index" || !basicKindOf(this.syntax.typeOf(node));
    if (node.kind !== "Binary") return false;
    if (node.op === "==" || node.op === "!=")
      return !basicKindOf(this.syntax.typeOf(node.y)) && !pointee(this.syntax.typeOf(node.x));
    return /^(\/|%|<<|>>)$/.test(node.op) && !this.syntax.isConstant(node.y);
  }
}

/** The parts of a construct that are sure to run, where the rest may not. */
function headOf(node: ast.Node): readonly (ast.Node | undefined)[] | undefined {
  switch (node.kind) {
    case "Binary":
      return node.op === "&&" || node.op === "||" ? [node.x] : undefined;
    case "If":
    case "For":
      return [node.init, node.condition];
    case "Switch":
      return [node.init, node.tag ?? node.clauses[0]?.list?.[0]];
    case "Range":
      return [node.x];
    default:
      return undefined;
  }
}
