import { basicSize, Class, isOfClass, underlying } from "../basics.js";
import { checkTypeDepth } from "../limits.js";
import type { Struct, Type } from "../types.js";

/** In bytes, on amd64. */
export interface Layout {
  readonly size: number;
  readonly align: number;
  /** Of a struct's fields. */
  readonly offsets?: readonly number[];
}

const word = 8;
const layouts = new WeakMap<Type, Layout | undefined>();

/** Undefined where the layout depends on a type parameter. */
export function layoutOf(type: Type): Layout | undefined {
  return layoutAt(type, 0);
}

function layoutAt(type: Type, depth: number): Layout | undefined {
  checkTypeDepth(depth);
  const under = underlying(type);
  switch (under.kind) {
    case "typeParam":
      return undefined;
    case "basic": {
      const size = basicSize(under);
      return { size, align: Math.min(word, isOfClass(under, Class.complex) ? size / 2 : size) };
    }
    case "slice":
      return { size: 3 * word, align: word };
    case "interface":
      return { size: 2 * word, align: word };
    case "array":
    case "struct": {
      if (layouts.has(under)) return layouts.get(under);
      // A type that contains itself is reported elsewhere.
      layouts.set(under, { size: 0, align: 1 });
      const elem = under.kind === "array" ? layoutAt(under.elem, depth + 1) : undefined;
      const layout =
        under.kind === "struct"
          ? structLayout(under, depth)
          : elem && { size: elem.size * under.length, align: elem.align };
      layouts.set(under, layout);
      return layout;
    }
    default:
      return { size: word, align: word };
  }
}

function structLayout(struct: Struct, depth: number): Layout | undefined {
  const offsets: number[] = [];
  let [size, align] = [0, 1];
  for (const field of struct.fields) {
    const layout = layoutAt(field.type, depth + 1);
    if (!layout) return undefined;
    size = roundUp(size, layout.align);
    offsets.push(size);
    size += layout.size;
    align = Math.max(align, layout.align);
  }
  // A last field of no size is padded, so that its address lies inside the struct.
  if (size > 0 && size === offsets.at(-1)) size++;
  return { size: roundUp(size, align), align, offsets };
}

function roundUp(size: number, align: number): number {
  return Math.ceil(size / align) * align;
}
