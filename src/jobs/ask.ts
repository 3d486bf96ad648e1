import { uniqueBy } from "../base/collections.ts";
import { UserError } from "../base/errors.ts";
import type { Location } from "../base/plan.ts";
import { oneLine } from "../base/text.ts";
import { groundsOf, type Searchable } from "../search/evidence.ts";
import { buildIndex, type Hit } from "../search/index.ts";
import { sharedTerms } from "../search/terms.ts";
import type { JobContext } from "./context.ts";
import type { Project } from "./project.ts";
import { ENOUGH_PASSAGES, refineEvidence } from "./refine.ts";

/** Someone who asks is waiting for the search alone, so it gets more of the embedder's time than a README does. */
export const ASK_BUDGET = 400;
export const ASK_HITS = 40;

const MAX_QUESTION_LENGTH = 1000;
const MAX_SOURCES = 5;
const PASSAGES_SHOWN = 4;
const MAX_SENTENCES = 3;

/** An issue of the repository, as further evidence. */
export interface IssueText {
  number: number;
  title: string;
  body: string;
  url: string;
}

export interface Question {
  project: Project;
  question: string;
  issues?: readonly IssueText[];
  /** Lets the model search further where the evidence is thin. */
  refine?: boolean;
}

export interface Answer {
  /** Markdown. */
  answer: string;
  /** Best first. For an issue, `file` is its URL. */
  sources: Location[];
}

function checked(question: string): string {
  if (question === "") throw new UserError("The question is empty.", 'Ask one, such as "How do I set a timeout?".');
  if (question.length <= MAX_QUESTION_LENGTH) return question;
  throw new UserError(
    `The question has ${question.length} characters, and the limit is ${MAX_QUESTION_LENGTH}.`,
    "Ask a shorter one.",
  );
}

async function searchable({ project, issues = [] }: Question, context: JobContext): Promise<Searchable> {
  const outside = issues.map(({ url, title, body }) => ({ file: url, text: `# ${oneLine(title)}\n${body}` }));
  const { cacheFolder, reporter } = context;
  const source = { snapshot: project.snapshot, facts: await project.facts(), outside };
  const index = await buildIndex({ ...source, cacheFolder, reporter, budget: ASK_BUDGET });
  return { facts: project.facts, index: async () => index };
}

/** The line of a passage that has the most of the question. */
function closestLine(question: string, { file, line, text }: Hit): Location {
  const shares = text.split("\n").map((each) => sharedTerms(question, each));
  return { file, line: line + shares.indexOf(Math.max(...shares)) };
}

/** The best place in each of the best files. */
export function sourcesOf(question: string, hits: readonly Hit[]): Location[] {
  const best = uniqueBy(hits, ({ file }) => file).slice(0, MAX_SOURCES);
  return best.map((hit) => closestLine(question, hit));
}

export async function answerQuestion(asked: Question, context: JobContext): Promise<Answer> {
  const { writer, reporter } = context;
  const question = checked(oneLine(asked.question));
  const project = await searchable(asked, context);
  const found = await (await project.index()).search(question, { limit: ASK_HITS });
  const needsMore = asked.refine && found.length < ENOUGH_PASSAGES;
  const refined = needsMore && (await writer.guide((model) => refineEvidence(model, { project, question, found })));
  const hits = refined || found;
  if (hits.length === 0) return { answer: "Not found here.", sources: [] };

  const sources = sourcesOf(question, hits);
  const listing = { answer: "These places match the question best.", sources };
  if (!writer.enabled) return listing;
  const result = await writer.write({
    ...groundsOf(hits.slice(0, PASSAGES_SHOWN), await project.facts()),
    subject: "the answer",
    instruction: `Answer this question: ${question}`,
    maxSentences: MAX_SENTENCES,
  });
  if (!result.written) {
    reporter.notice(`No answer was written: ${result.message}.`);
    return listing;
  }
  const cited = uniqueBy([...result.sources, ...sources], ({ file }) => file);
  return { answer: result.text, sources: cited.slice(0, MAX_SOURCES) };
}
