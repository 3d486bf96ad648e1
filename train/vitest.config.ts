import { defineConfig } from "vitest/config";
import base from "../vitest.config.ts";

// Apart from `npm test`, which must not need PyTorch. The first run installs it.
export default defineConfig({
  test: { ...base.test, include: ["train/tests/*.test.ts"], testTimeout: 1_800_000 },
});
