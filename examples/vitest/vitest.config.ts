import goferry from "goferry/vite";
import { defineConfig } from "vitest/config";

export default defineConfig({
  plugins: [goferry({ declarations: true })],
  test: { testTimeout: 30_000 },
});
