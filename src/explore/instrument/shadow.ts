import { untouched, type History } from "./history.js";
import type { Subject } from "./subject.js";

/** A backing array has a shadow for each page of this many elements, so a large buffer costs a word a page. */
export const pageLength = 512;

/** What a monitor knows of one object, or of one page of a backing array. */
export class Shadow {
  subject: Subject | undefined = undefined;
  /** The history of each field in the order of `indexOf`, or of each element. */
  readonly histories: (History | undefined)[] = [];
  /** The history of those that have none of their own. */
  common: History = untouched;
  /** The subjects of the fields or elements that are used as atomic variables. */
  atomics: Map<number, Subject> | undefined = undefined;
  private readonly fields: string[] = [];
  private pages: (Shadow | undefined)[] | undefined = undefined;

  constructor(readonly run: number) {}

  /** The index of a field. The empty name stands for the whole object. */
  indexOf(field: string): number {
    const { fields } = this;
    for (let i = 0; i < fields.length; i++) if (fields[i] === field) return i;
    return fields.push(field) - 1;
  }

  /** The page of an element of the array, whose first page this is. */
  pageOf(index: number): Shadow {
    if (index < pageLength) return this;
    const [pages, number] = [(this.pages ??= []), Math.floor(index / pageLength)];
    while (pages.length <= number) pages.push(undefined);
    return (pages[number] ??= new Shadow(this.run));
  }

  /** Makes room for an element of the page, without the gaps that would turn the list into a hash table. */
  reach(index: number): number {
    const { histories } = this;
    while (histories.length <= index) histories.push(undefined);
    return index;
  }
}

const key = Symbol("shadow");

interface Shadowed {
  readonly [key]?: Shadow;
}

/** A hidden property is far quicker than a WeakMap. A few objects outlive a run, and get a new shadow in the next. */
function attach(object: object, run: number): Shadow {
  const value = new Shadow(run);
  Object.defineProperty(object, key, { value, writable: true });
  return value;
}

/** The shadow of an object in a run. */
export function shadowOf(object: object, run: number): Shadow {
  const shadow = (object as Shadowed)[key];
  return shadow !== undefined && shadow.run === run ? shadow : attach(object, run);
}

/** The same for a backing array. It is a function of its own so that the engine sees only arrays here. */
export function shadowOfArray(array: object, run: number): Shadow {
  const shadow = (array as Shadowed)[key];
  return shadow !== undefined && shadow.run === run ? shadow : attach(array, run);
}
