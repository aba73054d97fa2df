// Compares package time with Go's on generated cases. It needs Go, and `npm run build` first.
import { compareWithGo } from "./compare.js";
import { timeCase } from "./time-cases.js";

await compareWithGo("time.go", timeCase);
