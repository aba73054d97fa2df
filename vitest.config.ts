import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{grammar,src,std,scripts,test}/**/*.test.ts"],
    server: { deps: { external: [/\/dist\//] } },
    maxConcurrency: availableParallelism(),
    testTimeout: 90_000,
  },
});
