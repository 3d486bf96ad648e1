import { visit } from "unist-util-visit";
import { expect, test } from "vitest";
import { GitHub } from "../../../src/github/gateway.ts";
import { memoryOf, withMemory } from "../../../src/jobs/github/proposal/memory.ts";
import { ONBOARDING, proposalBody, proposalReport } from "../../../src/jobs/github/proposal/text.ts";
import { parseDoc } from "../../../src/markdown/parse.ts";

const links = { github: new GitHub({ repository: "acme/tool", token: () => "" }), commit: "c".repeat(40) };

function textOf(summaries: string[]) {
  const evidence = { file: "src/a (1).ts", line: 3 };
  const edits = summaries.map((summary, at) => ({
    file: `docs/${at}.md`,
    summary,
    author: "facts",
    evidence: [evidence],
  }));
  const unfixed = summaries.map((message) => ({ file: "README.md", line: 1, message, evidence }));
  const plan = { edits, findings: [], skips: summaries.map((message) => ({ message })) };
  return { links, base: "main", introduction: ONBOARDING, plan, unfixed, blocked: true };
}

test("a body stays within GitHub's limit, with its memory", () => {
  const text = textOf(Array.from({ length: 5000 }, (_, at) => `変更 ${at} `.repeat(20)));
  const body = withMemory({ edits: text.plan.edits.map((_, at) => `${at}`.padStart(8, "0")) }, proposalBody(text));
  expect(Buffer.byteLength(body)).toBeLessThan(60_000);
  expect(Buffer.byteLength(proposalReport(text))).toBeLessThan(60_000);
  expect(body).toMatch(/and \d+ more that did not fit/);
  expect(memoryOf({ body }).edits).toHaveLength(2000);
});

test("a repository's text mentions nobody, closes no issue and adds no markup", () => {
  const body = proposalBody(textOf(["@acme/team fixes #12 <img src=x>\n\n# ![a](b) ```"]));
  const prose: string[] = [];
  visit(parseDoc("body.md", body).tree, (node) => {
    expect(node.type).not.toMatch(/^(image|code)$/);
    if (node.type === "html") expect(node.value).toMatch(/^<\/?sub>/);
    if (node.type === "text") prose.push(node.value);
  });
  expect(prose.join("")).not.toMatch(/@acme|fixes #12/);
  expect(body).toContain("/src/a%20%281%29.ts#L3)");
});
