import { expect, test } from "vitest";
import { newestRuntime } from "../../src/languages/python/pins.ts";

test("a package named like a member of every object sets no limit on Python", async () => {
  const pins = [
    { name: "constructor", constraint: "==1.0", scope: "runtime" },
    { name: "numpy", constraint: "==1.18.5", scope: "runtime" },
  ];
  const limit = await newestRuntime({ facts: { of: () => pins }, read: async () => "" });
  expect(limit).toEqual({ version: "3.8", dependency: "numpy==1.18.5" });
});
