import type { Endpoint, Resource } from "../../../runtime/network.js";

/** What Node's resources share: an operation in progress, which ends by a callback. */
export abstract class NodeResource implements Resource {
  readonly external = true;
  local: Endpoint = { address: "", port: 0 };
  onReadable = (): void => {};
  onWritable = (): void => {};
  /** A resource starts by opening. */
  protected busy = true;
  private fault: unknown = undefined;

  settled(): boolean {
    const { fault } = this;
    this.fault = undefined;
    if (fault) throw fault;
    return !this.busy;
  }

  /** Ends the operation in progress. */
  protected settle(fault?: unknown): void {
    this.busy = false;
    this.fault = fault;
    this.onWritable();
  }

  abstract close(): void;
}
