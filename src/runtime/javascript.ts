/** The capability `javascript`: the world that `syscall/js` sees. */
export interface JavaScript {
  readonly global: object;
  /** Calls `handler` when no event can come any more, if the host can tell. Gives a function that cancels that. */
  onIdle?(handler: () => void): () => void;
  /** Sends what JavaScript prints to the program's own output, in a thread that has no other. */
  printThrough?(write: (fd: 1 | 2, text: string) => void): void;
}
