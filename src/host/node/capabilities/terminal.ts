import { isatty, WriteStream } from "node:tty";
import type { Terminals } from "../../../runtime/terminal.js";

/** The terminals of this process's standard streams. */
export function create(): Terminals {
  return {
    size(fd) {
      if (!isatty(fd)) return undefined;
      // A stream learns the size when it is made, and only the main thread hears of changes. Descriptors 0 to 2 stay open.
      const stream = new WriteStream(fd);
      const { columns = 0, rows = 0 } = stream;
      stream.destroy();
      return { columns, rows };
    },
  };
}
