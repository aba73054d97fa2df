import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{grammar,src,std,scripts,test}/**/*.test.ts"],
    maxConcurrency: availableParallelism(),
    testTimeout: 90_000,
  },
});
