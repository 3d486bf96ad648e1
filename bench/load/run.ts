// Usage: npm run build && npx tsx bench/load/run.ts [--repositories 50] [--workers 4] [--embedded] [--model FILE]
import { fork } from "node:child_process";
import { rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { startGitHubWithApp } from "../../test/support/app/github-app.ts";
import { findPostgres, startPostgres } from "../../test/support/app/postgres.ts";
import { AppProcess } from "../../test/support/app/processes.ts";
import { instructModel } from "../../test/support/models.ts";
import { scratchFolder } from "../../test/support/repository.ts";
import { audit, createRepositories, createWordyRepository, injectFaults, schedule, seededRandom } from "./traffic.ts";

const DELIVERIES_PER_SECOND = 20;
const MOST_DELAY_MILLISECONDS = 3000;
const DRAIN_MINUTES = 15;
const MOST_MILLISECONDS = 500;

const { values: options } = parseArgs({
  options: {
    repositories: { type: "string", default: "50" },
    workers: { type: "string", default: "4" },
    embedded: { type: "boolean", default: false },
    model: { type: "string" },
  },
});

/** Returns once a worker's model is generating, with a function that gives the times at which it was. */
async function startGenerating(server, workers, wordy) {
  await server.push(wordy, "main", {});
  const lines = () =>
    workers.flatMap(({ output }) => output.split("\n")).filter((line) => line.includes(wordy.fullName));
  await server.until(() => lines().some((line) => line.includes('"msg":"Loading')));
  await sleep(3000);
  const from = Date.now();
  const ended = () => lines().find((line) => line.includes('"outcome"') || line.includes('"level":"warn"'));
  return () => ({ from, to: ended() ? Date.parse(JSON.parse(ended()).time) : Date.now() });
}

async function killAndRestart(server, workers, wordy) {
  const victim = workers.find((worker) => worker !== server && !worker.output.includes(wordy.fullName));
  const restart = (app) => app.stop("SIGKILL").then(() => app.start());
  await Promise.all([server, victim].filter(Boolean).map(restart));
}

async function sendTraffic(steps, server, midway: () => Promise<void>) {
  const sender = fork(new URL("sender.ts", import.meta.url));
  const answers = [];
  sender.on("message", (answer) => answers.push(answer));
  const [random, started] = [seededRandom(3), Date.now()];
  let killed: Promise<void>;
  for (const [index, { moment, act }] of steps.entries()) {
    await sleep(Math.max(0, started + (moment * steps.length * 1000) / DELIVERIES_PER_SECOND - Date.now()));
    sender.send({
      url: `${server.url}/api/github/webhooks`,
      request: act(),
      delay: random() * MOST_DELAY_MILLISECONDS,
    });
    if (index === steps.length >> 1) killed = midway();
  }
  await killed;
  await server.until(() => answers.length === steps.length);
  sender.kill();
  return answers;
}

async function drain(server) {
  for (const end = Date.now() + DRAIN_MINUTES * 60_000; Date.now() < end; await sleep(2000)) {
    if ((await server.metric("docvouch_queue_jobs")) === 0) return;
  }
  throw new Error(`The queue was not empty after ${DRAIN_MINUTES} minutes.`);
}

function percentiles(answers) {
  const times = answers.map(({ milliseconds }) => Math.round(milliseconds)).sort((a, b) => a - b);
  const at = (share: number) => times[Math.ceil(share * times.length) - 1];
  return { count: times.length, p50: at(0.5), p99: at(0.99), most: at(1) };
}

async function measure(github, server, workers) {
  const repositories = createRepositories(github, Number(options.repositories));
  const wordy = createWordyRepository(github);
  const faults = injectFaults(github, wordy, seededRandom(1));
  await Promise.all([...new Set([server, ...workers])].map((app) => app.start()));
  const generating = await startGenerating(server, workers, wordy);
  const started = Date.now();
  const answers = await sendTraffic(schedule(repositories, seededRandom(2)), server, () =>
    killAndRestart(server, workers, wordy),
  );
  const sendingSeconds = Math.round((Date.now() - started) / 1000);
  await drain(server);
  const { from, to } = generating();
  const audits = repositories.map(audit);
  return {
    deliveries: answers.length,
    notAcknowledged: answers.filter(({ status }) => status !== 200).length,
    sentAgainAfterTheKill: answers.filter(({ failures }) => failures > 0).length,
    faults,
    runs: await server.metric("docvouch_runs_total"),
    failedRuns: await server.metric('docvouch_runs_total{outcome="failed"}'),
    errors: workers.flatMap(({ output }) =>
      output.split("\n").filter((line) => /"outcome":"failed"|"level":"error"/.test(line)),
    ),
    lost: audits.flatMap(({ lost }) => lost),
    duplicated: audits.flatMap(({ duplicated }) => duplicated),
    acknowledgementMs: percentiles(answers),
    whileGeneratingMs: percentiles(answers.filter(({ at }) => at >= from && at <= to)),
    sendingSeconds,
    totalSeconds: Math.round((Date.now() - started) / 1000),
  };
}

process.env.DOCVOUCH_TEST_STRICT = "1";
process.env.DOCVOUCH_TEST_SCRATCH = scratchFolder();
const github = await startGitHubWithApp();
const database = options.embedded ? undefined : await startPostgres(findPostgres());
const env = {
  ...github.env,
  DATABASE_URL: database?.url,
  DOCVOUCH_MODEL: options.model ?? instructModel(),
  DOCVOUCH_OFFLINE: "1",
  DOCVOUCH_CACHE: scratchFolder(),
  // Ends the wordy repository's prose after 90 seconds.
  DOCVOUCH_JOB_SECONDS: "120",
};
const server = new AppProcess(database ? ["serve", "--no-worker"] : ["serve"], env);
const workers = database
  ? Array.from({ length: Number(options.workers) }, () => new AppProcess(["worker"], env))
  : [server];
try {
  const result = await measure(github, server, workers);
  console.log(JSON.stringify(result, undefined, 2));
  const { lost, duplicated, notAcknowledged, whileGeneratingMs } = result;
  const met = lost.length + duplicated.length + notAcknowledged === 0 && whileGeneratingMs.p99 < MOST_MILLISECONDS;
  console.log(met ? "Nothing was lost, doubled or slow." : "Something was lost, doubled or slow.");
  process.exitCode = met ? 0 : 1;
} finally {
  await Promise.all([server, ...workers].map((app) => app.child && app.stop()));
  await database?.remove();
  await github.close();
  rmSync(process.env.DOCVOUCH_TEST_SCRATCH, { recursive: true, force: true, maxRetries: 3 });
}
