/** How the core talks to whoever is watching: a terminal, an Actions log or the App's logger. */
export interface Reporter {
  /** A step that has started. */
  step(message: string): void;
  /** Something that the user should know, and that did not stop the job. */
  notice(message: string): void;
  progress(label: string, done: number, total: number): void;
}
