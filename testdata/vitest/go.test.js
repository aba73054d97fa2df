import { goTests } from "goferry/vitest";

goTests("./calc");
