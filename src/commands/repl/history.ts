import { appendFileSync, mkdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

export const historySize = 1000;

/** The lines of earlier sessions, in a file of plain text. It is only ever appended to, so sessions can share it. */
export class History {
  private readonly file = process.env.GOFERRY_HISTORY ?? join(homedir(), ".goferry_history");

  /** Newest first. */
  read(): string[] {
    try {
      return readFileSync(this.file, "utf8").split("\n").filter(Boolean).slice(-historySize).reverse();
    } catch {
      return [];
    }
  }

  add(line: string): void {
    if (this.file === "" || line.trim() === "") return;
    try {
      mkdirSync(dirname(this.file), { recursive: true });
      appendFileSync(this.file, line + "\n", { mode: 0o600 });
    } catch {
      // A session works without a lasting history.
    }
  }
}
