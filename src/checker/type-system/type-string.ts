import { anyType, comparableInterface } from "../basics.js";
import { quote } from "../constant-text.js";
import type { Package, Var } from "../objects.js";
import type { Chan, Interface, Signature, Term, Type } from "../types.js";

/** Gives the prefix for a package's type names; empty for none. */
export type Qualifier = (pkg: Package) => string;

/** Aliases let a few lines denote a type whose text is astronomically long. */
const maxComponents = 10_000;

/** Writes a type as Go source would. Without a qualifier, type names carry their package's name. */
export function typeString(type: Type, qualifier: Qualifier = (pkg) => pkg.name): string {
  return new TypeWriter(qualifier).type(type);
}

class TypeWriter {
  private written = 0;

  constructor(private readonly qualifier: Qualifier) {}

  type(type: Type): string {
    if (++this.written > maxComponents) return "…";
    switch (type.kind) {
      case "basic":
        return type.name;
      case "array":
        return `[${BigInt(type.length)}]${this.type(type.elem)}`;
      case "slice":
        return `[]${this.type(type.elem)}`;
      case "pointer":
        return `*${this.type(type.elem)}`;
      case "map":
        return `map[${this.type(type.key)}]${this.type(type.elem)}`;
      case "chan":
        return this.channel(type);
      case "struct":
        return `struct{${type.fields.map((field, i) => this.field(field, type.tags[i])).join("; ")}}`;
      case "tuple":
        return this.vars(type.vars, false);
      case "signature":
        return `func${this.signature(type)}`;
      case "interface":
        return this.interface(type);
      case "union":
        return type.terms.map((term) => this.term(term)).join(" | ");
      case "typeParam":
        return type.object.name;
      case "named": {
        const prefix = type.object.pkg && this.qualifier(type.object.pkg);
        const args = type.typeArgs.length ? `[${type.typeArgs.map((arg) => this.type(arg)).join(", ")}]` : "";
        return (prefix ? prefix + "." : "") + type.object.name + (args || this.typeParams(type));
      }
    }
  }

  private term(term: Term): string {
    return (term.tilde ? "~" : "") + this.type(term.type);
  }

  private channel({ direction, elem }: Chan): string {
    if (direction !== "both") return `${direction === "send" ? "chan<-" : "<-chan"} ${this.type(elem)}`;
    return elem.kind === "chan" && elem.direction === "receive"
      ? `chan (${this.type(elem)})`
      : `chan ${this.type(elem)}`;
  }

  private field(field: Var, tag: string): string {
    return (field.embedded ? "" : field.name + " ") + this.type(field.type) + (tag ? " " + quote(tag) : "");
  }

  private interface(type: Interface): string {
    if (type === anyType) return "any";
    if (type === comparableInterface) return "interface{comparable}";
    const methods = type.methods.map((method) => method.name + this.signature(method.type));
    const elements = [...methods, ...type.embedded.map((element) => this.type(element))].join("; ");
    return type.implicit ? elements : `interface{${elements}}`;
  }

  private typeParams({ typeParams }: Pick<Signature, "typeParams">): string {
    if (typeParams.length === 0) return "";
    const parts = typeParams.map(({ object, constraint }, i) =>
      constraint === typeParams[i + 1]?.constraint ? object.name : `${object.name} ${this.type(constraint)}`,
    );
    return `[${parts.join(", ")}]`;
  }

  private signature(type: Signature): string {
    const head = this.typeParams(type) + this.vars(type.params, type.variadic);
    if (type.results.length === 0) return head;
    const bare = type.results.length === 1 && type.results[0].name === "";
    return `${head} ${bare ? this.type(type.results[0].type) : this.vars(type.results, false)}`;
  }

  private vars(vars: readonly Var[], variadic: boolean): string {
    const parts = vars.map(({ name, type }, i) => {
      const text =
        variadic && i === vars.length - 1 && type.kind === "slice" ? "..." + this.type(type.elem) : this.type(type);
      return name ? `${name} ${text}` : text;
    });
    return `(${parts.join(", ")})`;
  }
}
