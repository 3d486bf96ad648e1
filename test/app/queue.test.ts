import { pino } from "pino";
import { afterAll, afterEach, expect, it } from "vitest";
import { readSettings } from "../../src/app/settings.ts";
import { openStore } from "../../src/app/store/store.ts";
import { describe } from "../../src/app/task.ts";
import { dataFolder } from "../support/app/data-folder.ts";

const [busy, quiet] = ["busy", "quiet"].map((name, id) => ({ installation: id + 10, id: id + 2 ** 40, name }));
const update = (repository, branch: string) => ({ repository, work: { kind: "job", job: { kind: "update", branch } } });

const store = await openStore(
  { ...readSettings(), dataFolder: await dataFolder() },
  "server",
  pino({ enabled: false }),
);
const { queue } = store;
afterEach(() => queue.dropOrphans());
afterAll(() => store.close());

async function take(count = Infinity) {
  const taken = [];
  while (taken.length < count) {
    const claim = await queue.claim([]);
    if (!claim) break;
    taken.push(`${claim.task.repository.name}: ${describe(claim.task.work)}`);
    await queue.finish(claim);
  }
  return taken;
}

it("makes one task of a burst, and one more of a burst while that runs", async () => {
  const burst = () => Promise.all(Array.from({ length: 10 }, () => queue.add(update(busy, "main"))));
  await burst();
  const running = await queue.claim([]);
  await burst();
  expect(await queue.claim([])).toBeUndefined();
  await queue.finish(running);
  expect(await take()).toEqual(["busy: update main"]);
});

it("lets a quiet repository in ahead of a busy one's backlog, which keeps its order", async () => {
  for (const branch of "abcde") await queue.add(update(busy, branch));
  await take(1);
  for (const branch of "xy") await queue.add(update(quiet, branch));
  expect((await take()).map((line) => line.at(-1)).join("")).toBe("bxcyde");
});

it("holds a failed task back, until a newer one takes its place", async () => {
  await queue.add(update(busy, "main"));
  await queue.retry(await queue.claim([]), { message: "Broken\0 \ud800.", seconds: 1 });
  const [{ at, ...waiting }] = await store.backlog.list(5);
  expect(waiting).toMatchObject({ state: "retrying", attempt: 2, lastError: "Broken\uFFFD \uFFFD." });
  expect(at.getTime()).toBeGreaterThan(Date.now());
  expect(await queue.claim([])).toBeUndefined();
  await queue.add(update(busy, "main"));
  expect(await take()).toEqual(["busy: update main"]);
  expect(await store.backlog.list(5)).toEqual([]);
});

it("passes over a rate-limited installation, and takes an uninstalled one's task from its worker", async () => {
  await store.repositories.add([busy, quiet]);
  await store.repositories.pause(busy.installation, 600);
  for (const repository of [busy, quiet]) await queue.add(update(repository, "main"));
  const claim = await queue.claim(await store.repositories.pausedIds());
  expect(claim.task.repository).toEqual(quiet);
  expect(await queue.renew(claim)).toBe(true);
  await store.forget(quiet.installation);
  expect(await queue.renew(claim)).toBe(false);
  expect(await store.repositories.list()).toMatchObject([busy]);
  await store.forget(busy.installation);
});
