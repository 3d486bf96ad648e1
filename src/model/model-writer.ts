import { messageOf, UserError } from "../base/errors.ts";
import type { Reporter } from "../base/reporter.ts";
import { type Engine, emptyUsage, type Lane, PromptTooLongError, type Usage } from "./engine.ts";
import { createGuide, type Guide, type ModelTraits } from "./guide/guide.ts";
import { LanePool } from "./lanes.ts";
import { writeProse } from "./prose/write.ts";
import { timeoutSignal } from "./settings.ts";
import type { Entailment } from "./verifier/entailment.ts";
import { entailmentJudge, type Judge } from "./verifier/judge.ts";
import type { ProseRequest, ProseResult, Writer } from "./writer.ts";

export interface ModelWriterOptions {
  load(usage: Usage, signal: AbortSignal): Promise<Engine>;
  loadVerifier(signal: AbortSignal): Promise<Entailment | undefined>;
  identity: string;
  /** Whether a job goes on from facts alone when the model fails, as it does for `auto`. */
  optional: boolean;
  /** For each request, from when it gets a lane. */
  timeoutSeconds: number;
  /** For all of a job's prose, from when the model first starts on it. */
  budgetSeconds: number;
  reporter: Reporter;
}

interface Loaded {
  engine: Engine;
  pool: LanePool;
  traits: ModelTraits;
}

interface Needs {
  priority?: number;
  verifies?: boolean;
}

type Outcome<Result> = { result: Result } | { missed: string };

/** A model that is this slow would make each further request wait out its deadline too. */
const MAX_TIMEOUTS_IN_A_ROW = 2;

/** Owns the model: loads it on first use, shares it between requests, and holds them to their deadlines. */
export class ModelWriter implements Writer {
  readonly identity: string;
  readonly usage: Usage = emptyUsage();
  readonly #options: ModelWriterOptions;
  readonly #running = new Set<Promise<unknown>>();
  #loading?: Promise<Loaded>;
  /** Aborted, with the reason as text, once this job is to get no more prose. */
  #job = new AbortController();
  #timeouts = 0;
  #budgetEnd?: number;
  #verifier?: Promise<Judge | undefined>;

  constructor(options: ModelWriterOptions) {
    this.identity = options.identity;
    this.#options = options;
  }

  get enabled(): boolean {
    return !this.#job.signal.aborted;
  }

  async write(request: ProseRequest): Promise<ProseResult> {
    if (request.evidence.length === 0 && !request.original) {
      return { written: false, reason: "rejected", message: "there is no evidence to write from" };
    }
    const { reporter, budgetSeconds } = this.#options;
    const write = async (guide: Guide): Promise<ProseResult> => {
      this.#budgetEnd ??= Date.now() + budgetSeconds * 1000;
      if (Date.now() > this.#budgetEnd) {
        const message = `the budget of ${budgetSeconds} s is spent; the next run goes on, or raise DOCVOUCH_BUDGET`;
        return { written: false, reason: "out-of-time", message };
      }
      reporter.step(`Writing ${request.subject}`);
      return writeProse(guide, request, { usage: this.usage, verifier: await this.#verifier });
    };
    const outcome = await this.#track(write, { priority: request.priority, verifies: true });
    return "result" in outcome ? outcome.result : { written: false, reason: "no-model", message: outcome.missed };
  }

  async canJudge(): Promise<boolean> {
    const outcome = await this.#track(async (guide) => !!(await this.#verifier) || guide.canDecide(), {
      verifies: true,
    });
    return "result" in outcome && outcome.result;
  }

  async guide<Result>(program: (model: Guide) => Promise<Result>): Promise<Result | undefined> {
    const outcome = await this.#track(program);
    return "result" in outcome ? outcome.result : undefined;
  }

  async startJob(deadline?: AbortSignal): Promise<void> {
    await (await this.#endJob())?.engine.forget();
    const job = new AbortController();
    this.#job = job;
    this.#budgetEnd = undefined;
    this.#timeouts = 0;
    const expire = (): void => job.abort("the job ran out of time");
    if (deadline?.aborted) expire();
    else deadline?.addEventListener("abort", expire, { once: true });
  }

  async close(): Promise<void> {
    const loaded = await this.#endJob();
    this.#loading = undefined;
    await loaded?.engine.close();
  }

  /** Stops the work in flight and waits for it, since native code must not lose its model midway. */
  async #endJob(): Promise<Loaded | undefined> {
    this.#job.abort("the job has ended");
    await Promise.allSettled(this.#running);
    const loaded = await this.#loading?.catch(() => undefined);
    if (!loaded) this.#loading = undefined;
    if (!(await this.#verifier?.catch(() => undefined))) this.#verifier = undefined;
    return loaded;
  }

  #track<Result>(program: (model: Guide) => Promise<Result>, needs: Needs = {}): Promise<Outcome<Result>> {
    const run = this.#run(program, needs).finally(() => this.#running.delete(run));
    this.#running.add(run);
    return run;
  }

  async #run<Result>(
    program: (model: Guide) => Promise<Result>,
    { priority = 0, verifies }: Needs,
  ): Promise<Outcome<Result>> {
    const { signal } = this.#job;
    try {
      signal.throwIfAborted();
      this.#loading ??= this.#options
        .load(this.usage, signal)
        .then((engine) => ({ engine, pool: new LanePool(engine.lanes), traits: {} }));
      const { pool, traits } = await this.#loading;
      // Before a lane is taken, since a download must not count against the request's deadline.
      if (verifies)
        this.#verifier ??= this.#options.loadVerifier(signal).then((model) => model && entailmentJudge(model));
      await this.#verifier;
      return await pool.borrow(priority, (lane) => this.#runInTime(lane, traits, program));
    } catch (error) {
      if (error instanceof PromptTooLongError) return { missed: "the prompt does not fit the model's context" };
      if (!signal.aborted && !this.#options.optional) throw error;
      this.#giveUp("the model could not be had", messageOf(error));
      return { missed: String(signal.reason) };
    }
  }

  async #runInTime<Result>(
    lane: Lane,
    traits: ModelTraits,
    program: (model: Guide) => Promise<Result>,
  ): Promise<Outcome<Result>> {
    const { timeoutSeconds } = this.#options;
    this.#job.signal.throwIfAborted();
    const timeout = timeoutSignal(timeoutSeconds);
    try {
      const result = await program(createGuide(lane, traits, AbortSignal.any([this.#job.signal, timeout])));
      this.#timeouts = 0;
      return { result };
    } catch (error) {
      if (!timeout.aborted || error instanceof UserError) throw error;
      const missed = `the model took over ${timeoutSeconds} s`;
      const advice = "Raise DOCVOUCH_TIMEOUT, or choose a smaller model.";
      if (++this.#timeouts >= MAX_TIMEOUTS_IN_A_ROW) this.#giveUp(missed, advice);
      return { missed };
    }
  }

  #giveUp(reason: string, detail: string): void {
    if (this.#job.signal.aborted) return;
    this.#job.abort(reason);
    this.#options.reporter.notice(`Writing from facts alone, because ${reason}. ${detail}`);
  }
}
