/** The `"terminal"` capability. Without it, no standard stream is a terminal. */
export interface Terminals {
  /** The size of the terminal that descriptor 0, 1 or 2 is connected to, if it is. */
  size(fd: number): { readonly columns: number; readonly rows: number } | undefined;
}
