import { times, type Random } from "./random.js";
import { arrayLength, intLiteral, intTypes, uint, uint8, type GoType, type IntType, type Variable } from "./types.js";

/** A variable, or a part of one. */
export interface Place {
  readonly text: string;
  readonly type: GoType;
  readonly assignable: boolean;
  readonly addressable: boolean;
}

/**
 * Writes expressions whose value the specification fixes: they change no variable, never panic, and are never
 * constant, which would make an overflow a compile error.
 */
export class Expressions {
  constructor(
    private readonly random: Random,
    /** The variables in scope; the first is an integer. */
    readonly scope: Variable[],
  ) {}

  place(depth = 1): Place {
    const { name, type, readOnly } = this.random.pick(this.scope);
    let place: Place = { text: name, type, assignable: !readOnly, addressable: !readOnly };
    while (place.type.kind !== "int" && !this.random.oneIn(4)) place = this.partOf(place, depth);
    return place;
  }

  placeWhere(wanted: (place: Place) => boolean, depth = 1): Place | undefined {
    for (let attempt = 0; attempt < 12; attempt++) {
      const place = this.place(depth);
      if (wanted(place)) return place;
    }
    return undefined;
  }

  private partOf({ text, type, addressable }: Place, depth: number): Place {
    const part = (partText: string, partType: GoType, variable: boolean): Place => ({
      text: partText,
      type: partType,
      assignable: variable,
      addressable: variable,
    });
    const index = (length: string | number): string => (depth > 0 ? `${this.integer(uint, depth - 1)}%${length}` : "0");
    switch (type.kind) {
      case "struct": {
        const field = this.random.pick(type.fields);
        return part(`${text}.${field.name}`, field.type, addressable);
      }
      case "array":
        return part(
          `${text}[${this.random.oneIn(2) ? this.random.below(arrayLength) : index(arrayLength)}]`,
          type.elem,
          addressable,
        );
      case "slice":
        return part(`${text}[${index(`uint(len(${text}))`)}]`, type.elem, true);
      case "pointer":
        return part(`(*${text})`, type.elem, true);
      case "map":
        return { ...part(`${text}[${this.random.below(3)}]`, type.elem, false), assignable: true };
      case "int":
        throw new Error("an integer has no parts");
    }
  }

  value(type: GoType, depth = 2): string {
    if (type.kind === "int") return this.operand(type, depth);
    const existing = this.random.oneIn(4) ? undefined : this.placeWhere((place) => place.type.name === type.name);
    if (existing) return existing.text;
    const element = (of: GoType): string => this.value(of, Math.max(depth - 1, 0));
    switch (type.kind) {
      case "struct": {
        const fields = type.fields.filter(() => !this.random.oneIn(3));
        return `(${type.name}{${fields.map((field) => `${field.name}: ${element(field.type)}`).join(", ")}})`;
      }
      case "pointer": {
        const target = this.placeWhere((place) => place.addressable && place.type.name === type.elem.name);
        return target ? `(&${target.text})` : `ref[${type.elem.name}](${element(type.elem)})`;
      }
      case "map":
        return `${type.name}{1: ${element(type.elem)}}`;
      default: {
        const sliceable = (place: Place): boolean =>
          type.kind === "slice" &&
          place.addressable &&
          place.type.kind === "array" &&
          place.type.elem.name === type.elem.name;
        const array = this.placeWhere(sliceable);
        if (array) return `${array.text}[${this.random.below(arrayLength)}:]`;
        return `${type.name}{${times(1 + this.random.below(arrayLength), () => element(type.elem)).join(", ")}}`;
      }
    }
  }

  /** May be a constant, so it must meet something that is not. */
  operand(type: IntType, depth: number): string {
    return this.random.oneIn(3) ? `${intLiteral(this.random, type)}` : this.integer(type, depth);
  }

  integer(type: IntType, depth: number): string {
    if (depth <= 0) return this.read(type, 0);
    const { random } = this;
    const inner = (of = type): string => this.integer(of, depth - 1);
    const binary = (): string => {
      const [x, y] = [inner(), this.operand(type, depth - 1)];
      const op = random.pick(["+", "-", "*", "+", "-", "*", "&", "|", "^", "&^"]);
      return random.oneIn(4) ? `(${y} ${op} ${x})` : `(${x} ${op} ${y})`;
    };
    const float = (): string => `${random.pick(["float32", "float64"])}(${inner(random.pick(intTypes))})`;
    return random.weighted([
      [5, () => this.read(type, depth - 1)],
      [10, binary],
      [3, () => `(${inner()} ${random.pick(["/", "%"])} ${this.divisor(type, depth - 1)})`],
      [3, () => `(${inner()} ${random.pick(["<<", ">>"])} ${this.shiftCount(depth - 1)})`],
      [2, () => `(${random.pick(["-", "^"])}${inner()})`],
      [4, () => `${type.name}(${inner(random.pick(intTypes))})`],
      [2, () => `(${inner()} & ${random.pick([1, 7, 63, 127])})`],
      [1, () => `${random.pick(["min", "max"])}(${inner()}, ${this.operand(type, depth - 1)})`],
      [1, () => `${type.name}(int64(${float()} / 1024))`],
      [1, () => `trace(${inner()})`],
      [1, () => `choose(${this.condition(depth - 1)}, ${inner()}, ${inner()})`],
    ]);
  }

  divisor(type: IntType, depth: number): string {
    return this.random.oneIn(2) ? `${intLiteral(this.random, type) || 3}` : `(${this.integer(type, depth)} | 1)`;
  }

  shiftCount(depth: number): string {
    const type = this.random.pick(intTypes);
    return this.random.weighted([
      [3, () => `${this.random.pick([0, 1, 3, 7, 8, 16, 21, 31, 32, 33, 53, 63, 64, 70])}`],
      [2, () => `(${this.integer(type, depth)} & ${this.random.pick([7, 31, 63, 127])})`],
      [1, () => this.integer(type.signed ? uint8 : type, depth)],
    ]);
  }

  condition(depth: number): string {
    const { random } = this;
    const comparison = (): string => {
      const { text, type } = this.place();
      if (type.kind === "int")
        return `${text} ${random.pick(["<", "<=", ">", ">=", "==", "!="])} ${this.operand(type, depth)}`;
      if (type.kind === "slice" || type.kind === "map") return `len(${text}) > ${random.below(4)}`;
      return `${text} ${random.pick(["==", "!="])} (${this.value(type, depth)})`;
    };
    if (depth <= 0 || !random.oneIn(3)) return comparison();
    return `${random.pick(["", "!"])}(${this.condition(depth - 1)} ${random.pick(["&&", "||"])} ${comparison()})`;
  }

  private read(type: IntType, depth: number): string {
    const place =
      (this.random.oneIn(2) && this.placeWhere((found) => found.type === type, depth)) ||
      this.placeWhere((found) => found.type.kind === "int", depth);
    return place?.type === type ? place.text : `${type.name}(${place?.text ?? this.scope[0].name})`;
  }
}
