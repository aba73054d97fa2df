import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describeFailure, slashed } from "../../launch/disk/source-files.js";
import { UsageError } from "../../loader/errors.js";

/** The file of `-coverprofile`, which gathers what each package's test program writes. */
export class Profile {
  private readonly scratch: string;
  private parts = 0;

  constructor(
    private readonly file: string,
    mode: string,
  ) {
    try {
      writeFileSync(file, `mode: ${mode}\n`);
    } catch (error) {
      throw new UsageError(`cannot write ${file}: ${describeFailure(error)}`);
    }
    this.scratch = mkdtempSync(join(tmpdir(), "goferry-cover-"));
  }

  /** A path for one test program to write to. */
  newPart(): string {
    return slashed(join(this.scratch, String(this.parts++)));
  }

  /** Merges the parts, in order. A program that crashed wrote none. */
  close(): void {
    for (let part = 0; part < this.parts; part++) {
      const path = join(this.scratch, String(part));
      if (existsSync(path)) appendFileSync(this.file, readFileSync(path, "utf8").replace(/^.*\n/, ""));
    }
    rmSync(this.scratch, { recursive: true });
  }
}
