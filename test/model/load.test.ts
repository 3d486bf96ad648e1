import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterEach, describe, expect, it, vi } from "vitest";
import { UserError } from "../../src/base/errors.ts";
import { diagnoseModel } from "../../src/model/diagnose.ts";
import { noiseModel } from "../support/models.ts";
import { noiseAdapterBytes, noiseModelBytes } from "../support/noise-model.ts";
import { scratchFolder, writeFiles } from "../support/repository.ts";
import { startHub } from "./support/hub.ts";
import { ask, TALLY, testWriter } from "./support/writer.ts";

const babble = (writer) => writer.guide((model) => model.reply(ask("Hello")).slot({ maxTokens: 12 }));
const fileOf = (content: string | Buffer) => join(writeFiles(scratchFolder(), { "a.gguf": content }), "a.gguf");

afterEach(() => void vi.unstubAllEnvs());

describe("auto", () => {
  it("installs the stack, downloads and loads only when prose is asked for", async () => {
    const hub = await startHub({ "noise.gguf": noiseModelBytes() });
    const installStack = vi.fn(async () => {});
    const { writer } = testWriter({ model: "auto", installStack });
    expect(await diagnoseModel({ model: "auto" })).toMatchObject([
      { subject: "Model stack", ready: true },
      { subject: "GPU" },
      { subject: "Model", ready: false, message: expect.stringContaining("hf:") },
    ]);
    expect([hub.asked.length, installStack.mock.calls.length]).toEqual([0, 0]);
    const [first, second] = await Promise.all([babble(writer), babble(writer)]);
    expect(first).toBeTruthy();
    expect(second).toBe(first);
    expect([hub.downloads.length, installStack.mock.calls.length]).toEqual([1, 1]);
  });

  it("says once that it cannot be had, and tries again for the next job", async () => {
    await startHub({});
    const installStack = vi.fn().mockRejectedValue(new Error("npm failed"));
    const { writer, reporter } = testWriter({ model: "auto", installStack });
    const results = [...(await Promise.all([writer.write(TALLY), writer.write(TALLY)])), await writer.write(TALLY)];
    expect(results).toMatchObject(Array(3).fill({ written: false, reason: "no-model" }));
    expect(reporter.notices).toEqual([expect.stringMatching(/facts alone.*npm failed/)]);
    expect(writer.enabled).toBe(false);
    await writer.startJob();
    await writer.write(TALLY);
    expect(installStack).toHaveBeenCalledTimes(2);
  });

  it("installs nothing when it is offline with no model", async () => {
    const installStack = vi.fn();
    const { writer, reporter } = testWriter({ model: "auto", installStack });
    await writer.write(TALLY);
    expect(reporter.notices).toEqual([expect.stringContaining("DOCVOUCH_OFFLINE")]);
    expect(installStack).not.toHaveBeenCalled();
  });
});

describe("a named model that fails", () => {
  it.each([
    ["a missing file", () => ({ model: "absent.gguf" }), /no model file at absent\.gguf/],
    ["another kind of file", () => ({ model: fileOf("<html>") }), /not a GGUF file/],
    ["an LFS pointer", () => ({ model: fileOf("version https://git-lfs.github.com/spec/v1") }), /git lfs pull/],
    ["half a file", () => ({ model: fileOf(noiseModelBytes().subarray(0, 1e6)) }), /cut short|crashed/],
    ["an offline hub model", () => ({ model: "hf:acme/tiny:Q4" }), /DOCVOUCH_OFFLINE/],
    ["an adapter with auto", () => ({ model: "auto", adapter: fileOf(noiseAdapterBytes()) }), /trained on/],
  ])("is an error: %s", async (_name, settings, message) => {
    const error = await testWriter(settings())
      .writer.write(TALLY)
      .catch((caught) => caught);
    expect(error).toBeInstanceOf(UserError);
    expect(error.message).toMatch(message);
  });

  it("fails the diagnosis too", async () => {
    expect((await diagnoseModel({ model: "absent.gguf" })).at(-1)).toMatchObject({ ready: false, fails: true });
  });
});

describe("the native stack", () => {
  it("is explained when it crashes", async () => {
    const crash = join(scratchFolder(), "crash.cjs");
    writeFileSync(crash, 'process.kill(process.pid, "SIGKILL");');
    vi.stubEnv("NODE_OPTIONS", `--require ${crash}`);
    vi.stubEnv("DOCVOUCH_CACHE", scratchFolder());
    await expect(testWriter({ model: noiseModel() }).writer.write(TALLY)).rejects.toThrow(
      /crashed \(SIGKILL\).*memory/,
    );
  });

  it("is explained when it is not installed", () => {
    const folder = writeFiles(scratchFolder(), {
      "package.json": '{"version":"1.0.0"}',
      "model-stack.lock.json": '{"packages":{}}',
    });
    const contents = `import { diagnoseModel } from "./src/model/diagnose.ts";
      console.log(JSON.stringify(await diagnoseModel({ model: "auto" })));`;
    const outfile = join(folder, "diagnose.mjs");
    const bundle = { bundle: true, format: "esm", platform: "node", packages: "external" } as const;
    buildSync({ ...bundle, stdin: { contents, resolveDir: "." }, outfile });
    const [stack] = JSON.parse(execFileSync(process.execPath, [outfile], { encoding: "utf8" }));
    expect(stack).toMatchObject({ ready: false, fails: false });
    expect(stack.message).toMatch(/not installed.*doctor --install/);
  });
});

it("applies a LoRA adapter, which makes it another writer", async () => {
  const model = noiseModel();
  const plain = testWriter({ model }).writer;
  const adapted = testWriter({ model, adapter: fileOf(noiseAdapterBytes()) }).writer;
  expect(await babble(adapted)).not.toBe(await babble(plain));
  expect(adapted.identity).not.toBe(plain.identity);
});
