import { basename } from "node:path";
import { uniqueBy } from "../../base/collections.ts";
import { UserError } from "../../base/errors.ts";
import { shortHash } from "../../base/hash.ts";
import type { Reporter } from "../../base/reporter.ts";
import { splitWords } from "../../base/text.ts";
import { findReadme } from "../../markdown/docs.ts";
import { noWriter, type Passage } from "../../model/writer.ts";
import { repositoryCache } from "../../repo/cache.ts";
import { openWorkTree } from "../../repo/open.ts";
import { folderOf, isMarkdown } from "../../repo/paths.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import { isProse } from "../../search/source-kind.ts";
import { type Prompted, promptedRequest } from "../../sections/prompted.ts";
import { openProject, type Project } from "../project.ts";
import { type WrittenSection, writtenSections } from "./answers.ts";
import { promptOf } from "./conversation.ts";
import { assertWritable, writeOutput } from "./output.ts";
import { formatRows, type Row } from "./rows.ts";
import { scrub } from "./scrub.ts";

const HELD_OUT_SHARE = 0.2;
const MAX_SECTIONS = 200;
// A shorter sentence, such as a one-line description, stands in a manifest without being a copy of the README.
const MIN_COPIED_WORDS = 12;
const README = /(^|\/)readme[^/]*$/i;
// Such a heading says nothing without the project's name. Beside any other, the name would pass for evidence.
const GENERAL_HEADING =
  /^(about|overview|introduction|features|usage|examples?|install(ation)?|getting started|quick ?start)$/i;

type Example = Pick<Row, "question" | "context" | "answer">;

export interface DatasetRequest {
  folders: readonly string[];
  out: string;
}

/** A docs site or a crate's front page often repeats the README, and would give the answer away. */
function repeats({ text }: Passage, sentences: readonly string[]): boolean {
  const held = splitWords(text).join(" ");
  return sentences.map(splitWords).some((words) => words.length >= MIN_COPIED_WORDS && held.includes(words.join(" ")));
}

async function promptFor(project: Project, heading: string): Promise<Prompted> {
  if (heading && !GENERAL_HEADING.test(heading)) return { heading, prompt: `Describe "${heading}".` };
  const manifest = (await project.facts()).of("package").find(({ file }) => folderOf(file) === "");
  const name = manifest?.name?.split("/").findLast((part) => !/^v\d+$/.test(part)) ?? basename(project.snapshot.root);
  return heading
    ? { heading, prompt: `Describe "${heading}" for ${name}.` }
    : { heading: name, prompt: `Describe ${name}.` };
}

async function exampleOf(project: Project, { heading, sentences }: WrittenSection): Promise<Example | undefined> {
  const request = await promptedRequest(project, await promptFor(project, heading), (path) => !README.test(path));
  if (!request) return undefined;
  const evidence = request.evidence
    .filter((passage) => !repeats(passage, sentences))
    .map((passage) => ({ ...passage, text: scrub(passage.text, { isCode: !isProse(passage.file) }) }));
  const { audience, style } = project.config;
  const { question, context } = promptOf({ ...request, audience, style, evidence });
  const answer = sentences.slice(0, request.maxSentences).join(" ");
  return context ? { question: scrub(question), context, answer } : undefined;
}

async function examplesOf(snapshot: Snapshot, reporter: Reporter): Promise<Example[]> {
  reporter.step(`Reading ${snapshot.root}`);
  const cacheFolder = repositoryCache(snapshot.root);
  const project = await openProject(snapshot, { reporter, cacheFolder, writer: noWriter });
  const readme = findReadme(snapshot);
  const doc = readme && isMarkdown(readme) ? await project.docs.doc(readme) : undefined;
  const examples: Example[] = [];
  for (const section of doc ? writtenSections(doc).slice(0, MAX_SECTIONS) : []) {
    const example = await exampleOf(project, section);
    if (example) examples.push(example);
  }
  if (examples.length === 0) {
    const why = doc ? "no section of its README has both prose and evidence" : "it has no README in Markdown";
    reporter.notice(project.docs.skips[0]?.message ?? `Skipped ${snapshot.root}: ${why}.`);
  }
  return examples;
}

/** Whole repositories are held out, since rows of one repository share their words. Names decide, not their order. */
function heldOutOf(names: readonly string[]): Set<string> {
  const shuffled = [...new Set(names)].sort((a, b) => shortHash(a).localeCompare(shortHash(b)));
  return new Set(shuffled.slice(0, shuffled.length > 1 ? Math.ceil(shuffled.length * HELD_OUT_SHARE) : 0));
}

export async function writeDataset({ folders, out }: DatasetRequest, reporter: Reporter): Promise<Row[]> {
  const snapshots: Snapshot[] = [];
  for (const folder of folders) snapshots.push(await openWorkTree(folder));
  await assertWritable(out);
  const found: Omit<Row, "split">[] = [];
  for (const snapshot of uniqueBy(snapshots, ({ root }) => root)) {
    const examples = await examplesOf(snapshot, reporter);
    found.push(...examples.map((example) => ({ repository: basename(snapshot.root), ...example })));
  }
  if (found.length === 0) {
    throw new UserError("These repositories gave no rows.", "Name some whose READMEs describe their code in prose.");
  }
  const heldOut = heldOutOf(found.map(({ repository }) => repository));
  if (heldOut.size === 0) reporter.notice("Nothing is held out: train lora needs rows from a second repository.");
  const rows = found.map((row): Row => ({ ...row, split: heldOut.has(row.repository) ? "held-out" : "train" }));
  await writeOutput(out, formatRows(out, rows));
  return rows;
}
