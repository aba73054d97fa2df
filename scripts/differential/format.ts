// Compares fmt and strconv with Go's on generated cases. It needs Go, and `npm run build` first.
import { compareWithGo } from "./compare.js";
import { formatCase } from "./format-cases.js";

await compareWithGo("format.go", formatCase);
