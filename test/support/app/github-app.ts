import { generateKeyPairSync, verify } from "node:crypto";
import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { found, paged, Reply } from "../github/http.ts";
import { HostedRepository } from "../github/repository.ts";
import { startGitHub } from "../github/server.ts";
import { checkRoutes } from "./check-routes.ts";
import { runRoutes } from "./run-routes.ts";

export const APP_ID = 4242;
export const WEBHOOK_SECRET = "a webhook secret for tests";
export const BOT = "acme-docs[bot]";
export const manifest = parse(readFileSync(new URL("../../../app.yml", import.meta.url), "utf8"));

const keys = generateKeyPairSync("rsa", { modulusLength: 2048 });
export const PRIVATE_KEY = keys.privateKey.export({ type: "pkcs1", format: "pem" }).toString();

function assertApp({ headers }) {
  const [header, claims = "", signature = ""] = headers.authorization?.replace(/^bearer /i, "").split(".") ?? [];
  if (!verify("sha256", Buffer.from(`${header}.${claims}`), keys.publicKey, Buffer.from(signature, "base64url"))) {
    throw new Reply(401, "A JSON web token could not be decoded");
  }
  const { iss, exp } = JSON.parse(Buffer.from(claims, "base64url").toString());
  if (Number(iss) !== APP_ID) throw new Reply(404, "Integration not found");
  const secondsLeft = exp - Date.now() / 1000;
  if (secondsLeft <= 0 || secondsLeft > 600) throw new Reply(401, "'Expiration time' claim ('exp') is not valid");
}

function createToken(call) {
  const { github, params, body = {} } = call;
  assertApp(call);
  const installation = found(github.installations.get(Number(params.installation_id)));
  if (installation.suspended_at) throw new Reply(403, "This installation has been suspended");
  const chosen = body.repository_ids?.map((wanted) => installation.repositories.find(({ id }) => id === wanted));
  if (chosen?.includes(undefined)) {
    throw new Reply(
      422,
      "There is at least one repository that does not exist or is not accessible to the parent installation.",
    );
  }
  const permissions = body.permissions ?? installation.permissions;
  const repositories = (chosen ?? installation.repositories).map(({ fullName }) => fullName);
  const token = github.issueToken({ login: BOT, permissions, repositories });
  github.tokens.get(token).installation = installation;
  const expires_at = new Date(Date.now() + 3600_000).toISOString();
  return new Reply(201, { token, expires_at, permissions, repositories: chosen?.map((one) => one.json()) });
}

const appRoutes = {
  "GET /app": (call) => assertApp(call) ?? { id: APP_ID, slug: BOT.replace("[bot]", "") },
  "POST /app/installations/{installation_id}/access_tokens": createToken,
  "GET /app/installations": (call) => {
    assertApp(call);
    const all = [...call.github.installations.values()];
    return paged(
      call,
      all.map(({ id, account, suspended_at }) => ({ id, account, suspended_at })),
    );
  },
  "GET /installation/repositories": (call) => {
    const all = call.actor.installation.repositories.map((one) => ({ ...one.json(), pushed_at: one.pushedAt }));
    const { body, headers } = paged(call, all);
    return new Reply(200, { total_count: all.length, repositories: body }, headers);
  },
};

/** The loopback GitHub, with one App that has the permissions of `app.yml` and no others. */
export async function startGitHubWithApp() {
  const github = await startGitHub();
  github.addRoutes({ ...appRoutes, ...checkRoutes, ...runRoutes });
  return Object.assign(github, {
    installations: new Map(),
    env: {
      APP_ID: String(APP_ID),
      PRIVATE_KEY,
      WEBHOOK_SECRET,
      GITHUB_API_URL: github.apiUrl,
      GITHUB_SERVER_URL: github.serverUrl,
    },
    install(...repositories) {
      const account = { login: repositories[0].owner };
      const permissions = { ...manifest.default_permissions };
      const installation = { id: HostedRepository.nextId(), account, repositories, permissions };
      for (const repository of repositories) Object.assign(repository, { installation, checkRuns: [] });
      this.installations.set(installation.id, installation);
      return installation;
    },
    /** A repository with an installation of its own. */
    createInstalled(fullName: string, files) {
      return this.install(this.createRepository(fullName, files)).repositories[0];
    },
    /** Keeps calls that match from being answered until `release`. `calls` collects them. */
    hold(matches) {
      const calls = [];
      const released = new Promise((release) => Object.assign(calls, { release }));
      this.intercept = (call) => matches(call) && calls.push(call) && released;
      return calls;
    },
  });
}
