import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { conversationOf, promptOf } from "../../../src/jobs/train/conversation.ts";
import { formatRows, type Row, readRows } from "../../../src/jobs/train/rows.ts";
import { proseMessages } from "../../../src/model/prose/messages.ts";
import { scratchFolder, writeFiles } from "../../support/repository.ts";

const ROW: Row = { repository: "shop", split: "train", question: "Why?", context: "a\nb", answer: "Café." };

function read(name: string, content: string | Buffer) {
  return readRows(join(writeFiles(scratchFolder(), { [name]: content }), name));
}

it.each(["rows.jsonl", "rows.csv"])("reads from %s the rows that it wrote, whatever their text", async (name) => {
  const text = fc.string({ unit: fc.constantFrom(...'a ,;"\n\\é=\t') });
  const property = fc.asyncProperty(fc.array(text, { minLength: 1 }), async (contexts) => {
    const rows = contexts.map((context) => ({ ...ROW, context }));
    expect(await read(name, formatRows(name, rows))).toEqual(rows);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

it.each(["rows.jsonl", "rows.csv"])("reads %s as an editor on Windows saves it", async (name) => {
  const text = `\ufeff${formatRows(name, [ROW]).replace(/\r?\n/g, "\r\n")}`;
  expect(await read(name, text)).toEqual([ROW]);
  expect(await read(name, Buffer.from(text, "utf16le"))).toEqual([ROW]);
});

it.each([
  ["rows.jsonl", `${JSON.stringify(ROW)}\n{"cut`, /rows\.jsonl:2: this line is not JSON/],
  ["rows.jsonl", JSON.stringify({ ...ROW, split: "test" }), /Row 1 .* not valid \(split/],
  ["rows.csv", 'question,answer\n"open,b', /not valid CSV/],
])("names the place of a fault in %s", async (name, content, message) => {
  await expect(read(name, content)).rejects.toThrow(message);
});

it("trains on the very conversation that the writer has", () => {
  const passage = (file: string) => ({ file, line: 1, text: `About ${file}.` });
  const request = {
    subject: "usage",
    instruction: "Explain it.",
    names: [],
    maxSentences: 2,
    audience: "operators",
    evidence: [passage("a.js"), passage("b.js")],
  };
  const answer = { role: "assistant", content: ROW.answer };
  expect(conversationOf({ ...ROW, ...promptOf(request) })).toEqual([...proseMessages(request), answer]);
});
