import { existsSync, readdirSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { PRIVATE_KEY, startGitHubWithApp, WEBHOOK_SECRET } from "../support/app/github-app.ts";
import { STATUS_TOKEN, startServer } from "../support/app/processes.ts";
import { DOCUMENTED, program } from "../support/app/project.ts";
import { delivery, installationEvent, repositoriesEvent } from "../support/app/webhooks.ts";
import { commentEvent, pushEvent } from "../support/github/events.ts";
import { noiseModel } from "../support/models.ts";

const github = await startGitHubWithApp();
const limits = { DOCVOUCH_ACCOUNTS: "Acme, other", DOCVOUCH_MAX_REPOSITORY_MB: "5", LOG_LEVEL: "trace" };
const app = await startServer({ ...github.env, ...limits, DOCVOUCH_MODEL: noiseModel() });
afterAll(() => app.stop().then(() => github.close()));

const callsTo = (repository) => github.calls.filter((call) => call.repository === repository);
const folderOf = ({ installation, id }) => join(app.env.DOCVOUCH_DATA, "repositories", `${installation.id}-${id}`);

it("refuses deliveries that are not signed with the secret, and stores nothing for them", async () => {
  const repository = github.createInstalled("acme/unsigned", DOCUMENTED);
  const event = pushEvent(repository, "main");
  const good = delivery(event, repository.installation);
  const withHeader = (name: string, value: string) => ({ ...good, headers: { ...good.headers, [name]: value } });
  const refused = [
    [400, delivery(event, repository.installation, "another secret")],
    [400, { ...good, body: good.body.replace("refs/heads/main", "refs/heads/mine") }],
    [400, { ...good, body: "" }],
    [400, withHeader("x-hub-signature-256", "")],
    [400, withHeader("x-hub-signature-256", "sha256=short")],
    [415, withHeader("content-type", "application/x-www-form-urlencoded")],
  ];
  for (const [status, bad] of refused) expect(await app.post(bad)).toMatchObject({ status });
  await app.drained();
  expect(callsTo(repository)).toEqual([]);
  expect(await app.metric('docvouch_webhook_seconds_count{result="refused"}')).toBe(refused.length);
});

it("refuses a body past GitHub's own limit without reading it", async () => {
  const { headers } = delivery(["ping", {}]);
  const options = { method: "POST", headers: { ...headers, "content-length": 26 * 2 ** 20 } };
  const answer = new Promise((resolve) => request(`${app.url}/api/github/webhooks`, options, resolve).flushHeaders());
  expect((await answer).statusCode).toBe(413);
  expect(await app.post(delivery(["ping", {}]))).toMatchObject({ status: 200 });
});

it("does nothing for an account that is not on the allow-list", async () => {
  const repository = github.createInstalled("stranger/greet", DOCUMENTED);
  await app.deliver(installationEvent(repository.installation, "created"));
  await app.push(repository, "main", program("--shout"));
  await app.drained();
  expect(callsTo(repository)).toEqual([]);
  await app.logged(/stranger is not in DOCVOUCH_ACCOUNTS/);
});

it("does not fetch a repository past the size limit, and says so on the commit and under a command", async () => {
  const repository = Object.assign(github.createInstalled("acme/huge", DOCUMENTED), { sizeKb: 6 * 1024 });
  await app.push(repository, "main", program("--shout"));
  await app.push(repository, "feature", program("--yell"));
  const comment = repository.comment(repository.openIssue("Docs").number, "/docvouch update");
  await app.deliver(commentEvent(repository, comment), repository.installation);
  await app.drained();
  const reason = expect.stringMatching(/takes 6 MB.*limit is 5 MB/);
  expect(repository.checkRuns).toMatchObject([{ conclusion: "neutral", output: { title: reason } }]);
  expect(repository.comments).toMatchObject([comment, { body: reason }]);
  expect(callsTo(repository).map(({ route }) => route)).not.toContain("GIT fetch");
});

it("narrows each token to one repository, and lets no secret reach the disk, the log or the job's process", async () => {
  const [repository, sibling] = ["acme/one", "acme/two"].map((name) => github.createRepository(name, DOCUMENTED));
  github.install(repository, sibling);
  await app.push(repository, "main", program("--shout"));
  await app.drained();
  expect(repository.pulls).toHaveLength(1);
  const actors = (route: string) =>
    new Set(
      callsTo(repository)
        .filter((call) => call.route === route)
        .map(({ actor }) => actor),
    );
  for (const { actor } of callsTo(repository)) expect(actor.repositories).toEqual(["acme/one"]);
  for (const pusher of actors("GIT push")) expect(actors("GIT fetch")).not.toContain(pusher);

  const tokens = [...github.tokens.keys()].flatMap((token) => [token, btoa(`x-access-token:${token}`)]);
  const secrets = [...tokens, WEBHOOK_SECRET, STATUS_TOKEN, PRIVATE_KEY.split("\n")[2]];
  const files = readdirSync(app.env.DOCVOUCH_DATA, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = [...files.map(({ parentPath, name }) => join(parentPath, name)), `/proc/${app.jobProcess()}/environ`];
  for (const content of [Buffer.from(app.output), ...paths.filter(existsSync).map((path) => readFileSync(path))]) {
    expect(secrets.filter((secret) => content.includes(secret))).toEqual([]);
  }
});

it("loads the model once for the jobs of two installations, which keep their indexes apart", async () => {
  const settings = "sections: [{ heading: Shouting, prompt: Explain how to shout the greeting. }]\n";
  const repositories = ["acme/prose", "other/prose"].map((name) => github.createInstalled(name, DOCUMENTED));
  for (const repository of repositories) await app.push(repository, "main", { ".github/docvouch.yml": settings });
  await app.drained();
  const whoSaid = (start: string) => app.logs.filter(({ msg }) => msg.startsWith(start)).map((line) => line.repository);
  expect(whoSaid("Loading noise.gguf")).toEqual(["acme/prose"]);
  expect(whoSaid("Writing")).toEqual(["acme/prose", "other/prose"]);
  for (const repository of repositories) expect(readdirSync(join(folderOf(repository), "cache"))).not.toEqual([]);
});

it("deletes a removed repository's clone, and on uninstalling the rest, with the jobs and the history", async () => {
  const [removed, kept] = ["acme/removed", "acme/kept"].map((name) => github.createRepository(name, DOCUMENTED));
  const installation = github.install(removed, kept);
  await app.deliver(installationEvent(installation, "created"));
  await app.drained();
  expect([removed, kept].map(folderOf).map(existsSync)).toEqual([true, true]);

  installation.repositories = [kept];
  await app.deliver(repositoriesEvent(installation, { removed: [removed] }));
  await app.until(() => !existsSync(folderOf(removed)));
  expect(existsSync(folderOf(kept))).toBe(true);

  const held = github.hold(({ route }) => route === "GIT fetch");
  await app.push(kept, "main", program("--shout"));
  await app.push(kept, "1.x", program("--yell"));
  await app.until(() => held.length > 0);
  github.installations.delete(installation.id);
  await app.deliver(installationEvent(installation, "deleted"));
  expect(await app.metric("docvouch_queue_jobs")).toBe(0);
  await app.until(() => !existsSync(folderOf(kept)));
  held.release();

  // A push from before the uninstall may still arrive.
  await app.deliver(pushEvent(kept, "main"), installation);
  await app.drained();
  expect(await (await app.get("/status")).text()).not.toMatch(/acme\/(kept|removed)/);
});
