import { Adopter } from "./adopter.js";
import type { History } from "./history.js";
import type { Subject } from "./subject.js";

/** What a watcher knows of one object, or of one backing array. */
export class Shadow {
  subject: Subject | undefined = undefined;
  /** The history of each field in the order of `indexOf`, or of each element. */
  histories: (History | undefined)[] = [];
  /** The subjects of the fields or elements that are used as atomic variables. */
  atomics: Map<number, Subject> | undefined = undefined;
  private readonly fields: string[] = [];

  constructor(readonly run: number) {}

  /** The index of a field. The empty name stands for the whole object. */
  indexOf(field: string): number {
    const { fields } = this;
    for (let i = 0; i < fields.length; i++) if (fields[i] === field) return i;
    return fields.push(field) - 1;
  }

  /** Makes room for an element, without the gaps that would turn the list into a hash table. */
  reach(index: number): number {
    const { histories } = this;
    while (histories.length <= index) histories.push(undefined);
    return index;
  }
}

class Stamp extends Adopter {
  #shadow: Shadow;

  private constructor(object: object, shadow: Shadow) {
    super(object);
    this.#shadow = shadow;
  }

  static shadowOf(this: void, object: object, run: number): Shadow {
    if (!(#shadow in object)) return new Stamp(object, new Shadow(run)).#shadow;
    const shadow = object.#shadow;
    // A few objects outlive a run.
    return shadow.run === run ? shadow : (object.#shadow = new Shadow(run));
  }
}

/** The shadow of an object in a run. */
export const { shadowOf } = Stamp;
