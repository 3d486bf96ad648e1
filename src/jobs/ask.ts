import { uniqueBy } from "../base/collections.ts";
import { UserError } from "../base/errors.ts";
import type { Location } from "../base/plan.ts";
import { oneLine } from "../base/text.ts";
import { groundsOf } from "../search/evidence.ts";
import { buildIndex } from "../search/index.ts";
import { MAX_SOURCES, passagesFor, sourcesOf } from "../search/question.ts";
import type { JobContext } from "./context.ts";
import type { Project } from "./project.ts";
import { ENOUGH_PASSAGES, refineEvidence } from "./refine.ts";

/** Someone who asks is waiting for the search alone, so it gets more of the embedder's time than a README does. */
export const ASK_BUDGET = 256;

const MAX_QUESTION_LENGTH = 1000;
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

async function withIndexForAsking({ project, issues = [] }: Question, context: JobContext): Promise<Project> {
  const outside = issues.map(({ url, title, body }) => ({ file: url, text: `# ${oneLine(title)}\n${body}` }));
  const source = { snapshot: project.snapshot, facts: await project.facts(), outside };
  const index = await buildIndex({ ...context, ...source, budget: ASK_BUDGET });
  return { ...project, index: async () => index };
}

export async function answerQuestion(asked: Question, context: JobContext): Promise<Answer> {
  const { writer, reporter } = context;
  const question = checked(oneLine(asked.question));
  const project = await withIndexForAsking(asked, context);
  const found = await passagesFor(project, question);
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
