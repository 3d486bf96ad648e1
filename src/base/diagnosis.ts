/** One line of `docvouch doctor`. */
export interface Diagnosis {
  subject: string;
  ready: boolean;
  /** Set when a job would end in an error, and not go on without this part. */
  fails?: boolean;
  /** For a part that is not ready: what is missing and how to get it. */
  message: string;
}

export type Verdict = Omit<Diagnosis, "subject">;
