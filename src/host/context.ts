/** What a Node capability may ask of the host. Programs run in a worker thread, which cannot do these things itself. */
export interface HostContext {
  /** Calls `handler` for each signal of this name, such as `SIGINT`, until the returned function is called. */
  onSignal(name: string, handler: () => void): () => void;
  /** Writes out what the program has printed. */
  flush(): void;
}

/** A module in the `capabilities` folder. */
export interface Capability {
  create(context: HostContext): unknown;
}
