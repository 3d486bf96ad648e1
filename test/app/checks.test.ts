import { afterAll, expect, it } from "vitest";
import { publishCheck } from "../../src/app/github/checks.ts";
import { GitHub } from "../../src/github/gateway.ts";
import { APP_ID, startGitHubWithApp } from "../support/app/github-app.ts";

const github = await startGitHubWithApp();
afterAll(() => github.close());

const findings = Array.from({ length: 120 }, (_, index) => ({
  file: "README.md",
  line: index + 1,
  kind: "flag",
  text: "--old",
  message: "That flag is gone.",
}));

it.each([1, 2, 3, 4])("has each annotation once after the reply to call %i was lost", async (lost) => {
  const repository = github.createRepository(`acme/lost-${lost}`, { "README.md": "# Hi\n" });
  github.install(repository);
  const token = github.issueToken();
  const { apiUrl } = github;
  const gateway = new GitHub({ repository: repository.fullName, apiUrl, token: () => token, writeGapMs: 0 });
  const text = { title: "😀".repeat(300), summary: "Stale lines." };
  const check = {
    job: { kind: "review", pull: 1 },
    commit: repository.tip("main"),
    conclusion: "neutral",
    findings,
    ...text,
  };
  let calls = 0;
  github.intercept = () => ++calls === lost && "lose-reply";
  await expect(publishCheck(gateway, APP_ID, check)).rejects.toThrow(/502/);
  await publishCheck(gateway, APP_ID, check);
  expect(repository.checkRuns).toHaveLength(1);
  expect(repository.checkRuns[0].annotations.map(({ start_line }) => start_line)).toEqual(
    findings.map(({ line }) => line),
  );
});
