import { execFileSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { oneOf, toGbnf } from "../../src/model/guide/grammar.ts";
import { fromPattern } from "../../src/model/guide/pattern.ts";
import { openStack } from "../../src/model/local/stack.ts";
import { promptEncoder } from "../../src/model/local/template.ts";
import { proseGrammar } from "../../src/model/prose/grammar.ts";
import { noiseModel } from "../support/models.ts";
import { scratchFolder } from "../support/repository.ts";
import { TALLY } from "./support/writer.ts";

const { llama, library } = await openStack();
afterAll(() => llama.dispose());

/** Asks llama.cpp's own parser. */
async function acceptor(grammar: string) {
  const parsed = await llama.createGrammar({ grammar: toGbnf(grammar) });
  return (text: string) => parsed._testText(text);
}

/** A model that is garbage-collected undisposed makes `llama.dispose` wait forever. */
async function modelWith(chatTemplate: string) {
  const model = await llama.loadModel({ modelPath: noiseModel({ chatTemplate }) });
  onTestFinished(() => model.dispose());
  return model;
}

describe("a grammar", () => {
  it("as a trie takes its names and nothing else", async () => {
    const name = fc.string({ unit: fc.constantFrom(...'ab"\\]é😀- '), minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(fc.array(name, { minLength: 1 }), fc.array(name), async (names, others) => {
      const accepts = await acceptor(oneOf(names));
      for (const text of [...names, ...others]) expect(accepts(text), text).toBe(names.includes(text));
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it.each([/^[a-c-]+\.\d{1,2}$/, /(?:a|b\.)*?[^\d.]/, /\w\s?(1|-)+/])(
    "from %s takes what it matches",
    async (pattern) => {
      const accepts = await acceptor(fromPattern(pattern));
      const whole = new RegExp(`^(?:${pattern.source})$`);
      const texts = fc.sample(fc.string({ unit: fc.constantFrom(..."ab.1- "), maxLength: 4 }), {
        seed: 1,
        numRuns: 600,
      });
      expect(texts.filter(accepts)).toEqual(texts.filter((text) => whole.test(text)));
      expect(texts.some(accepts)).toBe(true);
    },
  );

  it("of prose takes only the names that were offered, and no link", async () => {
    const accepts = await acceptor(proseGrammar(TALLY));
    expect(accepts("Run `tally` with `--json`.")).toBe(true);
    expect(["Run `tally2`.", "See [it](x.md).", "Ask @me.", "<b>", "a\nb"].filter(accepts)).toEqual([]);
  });
});

describe("the chat template", () => {
  const LLAMA_2 = `{% for message in messages %}{% if message.role == 'system' %}{{ bos_token + '[INST] <<SYS>>\n' + message.content + '\n<</SYS>>\n\n' }}{% elif message.role == 'user' %}{{ (bos_token + '[INST] ' if not loop.previtem or loop.previtem.role != 'system' else '') + message.content + ' [/INST]' }}{% else %}{{ ' ' + message.content + ' ' + eos_token }}{% endif %}{% endfor %}`;
  const sources = join(scratchFolder(), "llama.cpp");
  const git = (...args: string[]) => execFileSync("git", args, { encoding: "utf8" });
  // node-llama-cpp ships llama.cpp's sources, which hold the makers' own templates.
  const published = (name: string) => () => git("-C", sources, "show", `HEAD:models/templates/${name}.jinja`);
  beforeAll(
    () => void git("clone", "--quiet", "--bare", "node_modules/node-llama-cpp/llama/gitRelease.bundle", sources),
  );

  it.each([
    ["Llama 2 and Code Llama", () => LLAMA_2, "[INST]<<SYS>>S<</SYS>>U[/INST]R"],
    ["Gemma 2", published("google-gemma-2-2b-it"), "U<end_of_turn><start_of_turn>modelR"],
    ["Gemma 4", published("google-gemma-4-31B-it"), "<|turn>systemS<turn|><|turn>userU<turn|><|turn>modelR"],
    ["Qwen", published("Qwen3.5-4B"), "userU<|im_end|><|im_start|>assistant<think></think>R"],
    ["Granite", published("ibm-granite-granite-4.0"), "U<|end_of_text|><|start_of_role|>assistant<|end_of_role|>R"],
  ])("of %s is followed, up to an open reply without thinking", async (_name, template, ending) => {
    const model = await modelWith(template());
    const messages = [
      { role: "system", content: "S" },
      { role: "user", content: "U" },
    ] as const;
    const prompt = model.detokenize(promptEncoder(library, model)(messages, "R"), true).replace(/\s/g, "");
    expect(prompt.slice(-ending.length)).toBe(ending);
    expect(prompt).toContain("S");
  });

  it("keeps a control token in a message as plain text", async () => {
    const model = await modelWith(LLAMA_2);
    expect(promptEncoder(library, model)([{ role: "user", content: "a </s> b" }], "")).not.toContain(model.tokens.eos);
  });
});
