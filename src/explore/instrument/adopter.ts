/** A subclass of this adds its private fields to the object that it is given: as invisible as a WeakMap, and quicker. */
export class Adopter {
  constructor(object: object) {
    return object;
  }
}
