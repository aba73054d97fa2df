import type { Frame } from "../runtime/host.js";

/** Where a script's code came from. Plain data, so that it can be sent to a worker. */
export interface Sites {
  /** Four numbers for each place, in order: its line and column in the script, its function (or -1), and its Go line. */
  readonly places: readonly number[];
  readonly functions: readonly { readonly func: string; readonly file: string }[];
}

/** Maps a line and column of the script, both from 1, to Go. */
export function symbolizer({ places, functions }: Sites): (line: number, column: number) => Frame | undefined {
  return (line, column) => {
    let [low, high] = [0, places.length / 4];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (places[middle * 4] < line || (places[middle * 4] === line && places[middle * 4 + 1] < column))
        low = middle + 1;
      else high = middle;
    }
    const known = low > 0 ? functions[places[low * 4 - 2]] : undefined;
    return known && { ...known, line: places[low * 4 - 1] };
  };
}
