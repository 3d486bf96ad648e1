import { generateKeyPairSync } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, expect, it, vi } from "vitest";
import { readIdentity, readWebhookSecret } from "../../src/app/credentials.ts";
import { readSettings } from "../../src/app/settings.ts";
import { PRIVATE_KEY, startGitHubWithApp } from "../support/app/github-app.ts";
import { AppProcess } from "../support/app/processes.ts";
import { scratchFolder } from "../support/repository.ts";

const github = await startGitHubWithApp();
afterAll(() => github.close());
afterEach(() => vi.unstubAllEnvs());

function setEnv(env: Record<string, string>) {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
}

const anotherKey = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({
  type: "pkcs1",
  format: "pem",
});

it.each([
  [["serve"], { WEBHOOK_SECRET: "" }, /WEBHOOK_SECRET is not set.*--register/],
  [["serve"], { PRIVATE_KEY: anotherKey }, /does not accept the App.*APP_ID and PRIVATE_KEY/],
  [["serve", "--model", "missing.gguf"], {}, /There is no file missing.gguf/],
  [["serve", "--no-worker"], {}, /Set DATABASE_URL/],
  [["worker"], {}, /Set DATABASE_URL/],
])("refuses to start as %j, case %#", async (args, env, message) => {
  const app = new AppProcess(args, { ...github.env, ...env }).launch();
  expect(await app.exited).toBe(2);
  expect(app.output).toMatch(message);
  expect(app.output).not.toMatch(/This is a bug|Listening/);
});

it.each([
  [{ WEBHOOK_SECRET: "development" }, /well-known/],
  [{ APP_ID: "" }, /APP_ID is not set/],
  [{ APP_ID: "Iv1.abc" }, /APP_ID is not a number/],
  [{ PRIVATE_KEY: PRIVATE_KEY.slice(0, 400) }, /private key cannot be read/],
  [{ PRIVATE_KEY: "", PRIVATE_KEY_PATH: "missing.pem" }, /PRIVATE_KEY_PATH cannot be read/],
  [{ PORT: "http" }, /PORT is "http"\. Give a whole number/],
  [{ DOCVOUCH_DISK_MB: "20GB" }, /DOCVOUCH_DISK_MB is "20GB"/],
  [{ DOCVOUCH_STATUS_TOKEN: "admin" }, /could be guessed/],
  [{ DATABASE_URL: "mysql://root:hunter2@127.0.0.1/docs" }, /^DATABASE_URL is not a PostgreSQL address/],
  [{ GITHUB_SERVER_URL: "github.acme.example" }, /not a web address/],
])("names the setting that is wrong, case %#", (env, message) => {
  setEnv({ ...github.env, ...env });
  expect(() => [readSettings(), readWebhookSecret(), readIdentity()]).toThrow(message);
});

it("reads the private key in each form that it gets pasted in", () => {
  const path = join(scratchFolder(), "app.pem");
  writeFileSync(path, PRIVATE_KEY.replaceAll("\n", "\r\n"));
  const forms = [PRIVATE_KEY, btoa(PRIVATE_KEY), JSON.stringify(PRIVATE_KEY), PRIVATE_KEY.replaceAll("\n", " "), ""];
  const keys = forms.map((form) => {
    setEnv({ APP_ID: "1", PRIVATE_KEY: form, PRIVATE_KEY_PATH: path });
    return readIdentity().privateKey;
  });
  expect(new Set(keys).size).toBe(1);
});

it.each([
  [{}, "https://api.github.com"],
  [{ GITHUB_SERVER_URL: "https://acme.ghe.com/" }, "https://api.acme.ghe.com"],
  [{ GHE_HOST: "git.acme.example" }, "https://git.acme.example/api/v3"],
])("finds the API for %j", (env, apiUrl) => {
  setEnv(env);
  expect(readSettings().apiUrl).toBe(apiUrl);
});
