import { expect, it } from "vitest";
import { verdict } from "../../../src/jobs/train/lora.ts";

it.each([
  [1.5, "The tuned model won. To use it, pass --adapter a.gguf"],
  [2, "The base model won, so do not use a.gguf"],
  [2.5, "The base model won, so do not use a.gguf"],
])("says which won when a loss of 2 became %d", (tuned, words) => {
  expect(verdict({ base: 2, tuned }, "a.gguf")).toContain(words);
});
