import type { Resource } from "../../../runtime/network.js";

/** What the resources in memory share: every operation is over at once, and only the program can make them ready. */
export class MemoryResource implements Resource {
  readonly external = false;
  onReadable = (): void => {};
  onWritable = (): void => {};
  /** Gives up the resource's address. */
  release = (): void => {};

  settled(): boolean {
    return true;
  }

  close(): void {
    this.release();
  }
}
