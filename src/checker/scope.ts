import type { Entity } from "./objects.js";

/** The names that a block declares. Statements are checked in order, so a name is absent until its scope begins. */
export class Scope {
  private entities: Map<string, Entity> | undefined;

  constructor(readonly parent: Scope | undefined) {}

  own(name: string): Entity | undefined {
    return this.entities?.get(name);
  }

  lookup(name: string): Entity | undefined {
    let found = this.own(name);
    for (let scope = this.parent; scope && !found; scope = scope.parent) found = scope.own(name);
    return found;
  }

  insert(name: string, entity: Entity): void {
    (this.entities ??= new Map()).set(name, entity);
  }

  names(): string[] {
    return [...(this.entities?.keys() ?? [])];
  }
}
