import type { Location } from "../base/plan.ts";
import type { JobContext } from "./context.ts";
import type { Project } from "./project.ts";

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
}

export interface Answer {
  /** Markdown. */
  answer: string;
  /** Best first. For an issue, `file` is its URL. */
  sources: Location[];
}

export async function answerQuestion(_question: Question, _context: JobContext): Promise<Answer> {
  return { answer: "Not found here.", sources: [] };
}
