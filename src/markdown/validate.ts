import remarkLintFencedCodeFlag from "remark-lint-fenced-code-flag";
import remarkLintNoDuplicateDefinitions from "remark-lint-no-duplicate-definitions";
import remarkLintNoDuplicateHeadingsInSection from "remark-lint-no-duplicate-headings-in-section";
import remarkLintNoEmptyUrl from "remark-lint-no-empty-url";
import remarkLintNoUndefinedReferences from "remark-lint-no-undefined-references";
import { unified } from "unified";
import { visit } from "unist-util-visit";
import { VFile } from "vfile";
import { groupBy } from "../base/collections.ts";
import { isMarkdown } from "../repo/paths.ts";
import { anchorsOf, localLinks } from "./links.ts";
import { type Doc, lineOf } from "./parse.ts";

export interface Fault {
  line: number;
  /** The same for the same fault, wherever an edit moves it. */
  key: string;
  message: string;
}

/** The repository as a doc's links see it. */
export interface LinkTargets {
  has(path: string): boolean;
  doc(path: string): Promise<Doc | undefined>;
}

const linter = unified()
  .use(remarkLintFencedCodeFlag)
  .use(remarkLintNoDuplicateDefinitions)
  .use(remarkLintNoDuplicateHeadingsInSection)
  .use(remarkLintNoEmptyUrl)
  .use(remarkLintNoUndefinedReferences)
  .freeze();

/** The faults of `after` that `before` did not have, so that old faults never block an edit. */
export async function newFaults(
  before: { doc: Doc; targets: LinkTargets } | undefined,
  after: { doc: Doc; targets: LinkTargets },
): Promise<Fault[]> {
  const faults = await faultsOf(after.doc, after.targets);
  if (!before || faults.length === 0) return faults;
  const known = groupBy(await faultsOf(before.doc, before.targets), ({ key }) => key);
  return faults.filter(({ key }) => !known.get(key)?.pop());
}

export async function faultsOf(doc: Doc, targets: LinkTargets): Promise<Fault[]> {
  const file = new VFile({ value: doc.text });
  await linter.run(doc.tree, file);
  const linted = file.messages.map(({ line, ruleId, reason }) => ({
    line: line ?? 1,
    key: `${ruleId}`,
    message: reason,
  }));
  return [...linted, ...raggedRows(doc), ...(await deadLinks(doc, targets))];
}

function raggedRows(doc: Doc): Fault[] {
  const faults: Fault[] = [];
  visit(doc.tree, "table", ({ children: [header, ...rows] }) => {
    for (const row of rows.filter(({ children }) => children.length > (header?.children.length ?? 0))) {
      faults.push({ line: lineOf(row), key: "table", message: "A table row has more cells than its header" });
    }
  });
  return faults;
}

async function deadLinks(doc: Doc, targets: LinkTargets): Promise<Fault[]> {
  const faults: Fault[] = [];
  for (const [path, links] of groupBy(localLinks(doc), (link) => link.path)) {
    const needsAnchors = isMarkdown(path) && links.some(({ anchor }) => anchor);
    const target = needsAnchors ? (path === doc.file ? doc : await targets.doc(path)) : undefined;
    const anchors = target && anchorsOf(target);
    for (const { url, start, anchor } of links) {
      if (targets.has(path) && (!anchor || !anchors || anchors.has(anchor.toLowerCase()))) continue;
      faults.push({ line: doc.lines.lineAt(start), key: url, message: `The link to ${url} leads nowhere` });
    }
  }
  return faults;
}
