import { afterEach, expect, it, vi } from "vitest";
import { fetchedOrSkipped } from "../support/models.ts";

const fetchNothing = () =>
  fetchedOrSkipped("a model", () => {
    throw new Error("no network");
  });

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

it("skips loudly when a test model cannot be fetched", () => {
  vi.stubEnv("DOCVOUCH_TEST_STRICT", "");
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  expect(fetchNothing()).toBeUndefined();
  expect(write).toHaveBeenCalledWith(expect.stringMatching(/SKIPPING.*no network/));
});

it("fails instead under DOCVOUCH_TEST_STRICT", () => {
  vi.stubEnv("DOCVOUCH_TEST_STRICT", "1");
  expect(fetchNothing).toThrow(/no network/);
});
