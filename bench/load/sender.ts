// Sends deliveries and times their answers, in a process of its own: GitHub's stand-in blocks while it runs git.
import { setTimeout as sleep } from "node:timers/promises";

const REDELIVER_MILLISECONDS = 1000;
const GITHUB_PATIENCE_MILLISECONDS = 10_000;

process.on("message", async ({ url, request, delay }) => {
  await sleep(delay);
  for (let failures = 0; ; failures++) {
    const [at, started] = [Date.now(), performance.now()];
    const status = await fetch(url, { ...request, signal: AbortSignal.timeout(GITHUB_PATIENCE_MILLISECONDS) }).then(
      (response) => response.text().then(() => response.status),
      (error) => (error.name === "TimeoutError" ? "late" : "unreachable"),
    );
    const milliseconds = performance.now() - started;
    if (status !== "unreachable") return process.send({ status, at, milliseconds, failures });
    // As an operator would redeliver what arrived while the server was down.
    await sleep(REDELIVER_MILLISECONDS * (1 + Math.random() * 4));
  }
});
