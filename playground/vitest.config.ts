import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["playground/**/*.test.ts"],
    globalSetup: "playground/test/setup.ts",
    fileParallelism: false,
    testTimeout: 180_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
