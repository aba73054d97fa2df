/** A first-in, first-out queue that grows on demand. */
export class Ring<T> {
  length = 0;
  private head = 0;
  /** Its length is zero or a power of two. */
  private items: (T | undefined)[] = [];

  push(item: T): void {
    if (this.length === this.items.length) this.grow();
    this.items[(this.head + this.length++) & (this.items.length - 1)] = item;
  }

  /** Removes the oldest item, which must exist. */
  shift(): T {
    const item = this.items[this.head] as T;
    this.items[this.head] = undefined;
    this.head = (this.head + 1) & (this.items.length - 1);
    this.length--;
    return item;
  }

  /** Removes the item at an index. The oldest item takes its place. */
  pull(index: number): T {
    const slot = (this.head + index) & (this.items.length - 1);
    const item = this.items[slot] as T;
    this.items[slot] = this.items[this.head];
    this.shift();
    return item;
  }

  private grow(): void {
    const grown = new Array<T | undefined>(this.length * 2 || 2);
    for (let i = 0; i < this.length; i++) grown[i] = this.items[(this.head + i) & (this.length - 1)];
    this.items = grown;
    this.head = 0;
  }
}
