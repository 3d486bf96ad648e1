import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const [{ packages }, { packages: stack }] = ["package-lock.json", "model-stack.lock.json"].map((file) =>
  JSON.parse(readFileSync(file, "utf8")),
);

test("npm ci downloads no GPU library (if it does, run scripts/trim-lockfile.mjs)", () => {
  expect(Object.keys(packages).filter((path) => /cuda|vulkan|onnxruntime-web/.test(path))).toEqual([]);
  expect(packages["node_modules/onnxruntime-node"].hasInstallScript).toBeUndefined();
});

test("users get the model packages on first use, in the versions that the tests run", () => {
  for (const name of Object.keys(stack[""].dependencies)) {
    const path = `node_modules/${name}`;
    expect(packages[path], name).toMatchObject({ dev: true, version: stack[path].version });
  }
});
