import { describe, expect, test } from "vitest";
import { openWriter } from "../../src/model/open-writer.ts";
import { instructModel } from "../support/models.ts";
import { silentReporter } from "../support/reporter.ts";
import { documented, plainWriter, planFor, writerThat } from "./support.ts";

const SOURCE = `export function getUser(id) {
  return cache.find(id) ?? database.load(id);
}

export function flush() {
  queue.drain();
}
`;

async function isKept(name: string, summary: string, judges: boolean) {
  const writer = writerThat((lead) => (lead === `The function \`${name}\`` ? summary : undefined), judges);
  return (await planFor({ "a.js": SOURCE }, writer)).edits.length === 1;
}

test.each([
  ["getUser", "gets the user."],
  ["getUser", "is a function that retrieves a user."],
  ["getUser", "takes an id and finds it in the cache."],
  ["getUser", "is defined in the cache."],
  ["getUser", "finds the user in the cache"],
  ["flush", "is used to drain and close the queue."],
  ["flush", "returns the drained queue."],
  ["flush", "drains the queue and returns its items."],
])("no model may say that %s %s", async (name, summary) => {
  expect(await isKept(name, summary, true)).toBe(false);
});

test.each([
  ["getUser", "returns a list of users from the cache."],
  ["getUser", "returns the user with the given id."],
])("only a model that can judge may say that %s %s", async (name, summary) => {
  expect([await isKept(name, summary, false), await isKept(name, summary, true)]).toEqual([false, true]);
});

test.each(["is a function that drains the queue.", "is used to drain the queue."])(
  "any model may say that flush %s",
  async (summary) => {
    const writer = writerThat(() => summary, false);
    expect(await documented("a.js", SOURCE, writer)).toBe(
      SOURCE.replace("export function flush", "/** Drains the queue. */\n$&"),
    );
  },
);

test("a model that cannot judge is not asked about long code", async () => {
  const long = `export function flush() {\n${"  queue.drain();\n".repeat(30)}}\n`;
  const { edits, skips } = await planFor(
    { "a.js": long },
    writerThat(() => "drains the queue.", false),
  );
  expect(edits).toEqual([]);
  expect(skips[0].message).toContain("needs a stronger model");
});

test("`only` limits the symbols", async () => {
  const { edits } = await planFor({ "a.js": SOURCE }, plainWriter, { only: ({ line }) => line === 5 });
  expect(edits).toMatchObject([{ summary: "Add a docstring to flush.", author: "model" }]);
});

const model = instructModel();

describe.skipIf(!model)("a small real model", () => {
  test("gets each docstring written in the code's own words, or named as left out", async () => {
    const writer = openWriter({ model }, silentReporter);
    const { edits, skips } = await planFor({ "a.js": SOURCE }, writer).finally(() => writer.close());
    expect(writer.usage.drafts).toBeGreaterThanOrEqual(2);
    expect(edits.length + skips.length).toBe(2);
    for (const { text } of edits) expect(text).toMatch(/cache|database|queue|drain/i);
  });
});

test("a code span may hold what the declaration holds: names, calls, strings and its language's constants", async () => {
  const offered: string[] = [];
  const writer = writerThat((_, { names }) => void offered.push(...names));
  await planFor({ "a.py": 'def elsewhere(): pass\n\ndef read():\n    return os.path.exists(".env")\n' }, writer, {
    only: ({ name }) => name === "read",
  });
  expect(offered).toEqual(expect.arrayContaining(["path", "os.path.exists()", ".env", '".env"', "None"]));
  expect(offered).not.toContain("elsewhere");
});
