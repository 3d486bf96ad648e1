import { randomBytes } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { ProbotOctokit } from "probot";
import { parse } from "yaml";
import { messageOf, UserError } from "../../base/errors.ts";
import { packageRoot } from "../../base/package.ts";
import { credentialsFile, saveCredentials } from "../credentials.ts";
import type { Log } from "../log.ts";
import { type Settings, variable } from "../settings.ts";
import { sameSecret } from "./access.ts";
import { html, page } from "./html.ts";
import { listen, Refusal, type Reply, redirect } from "./http.ts";
import { WEBHOOK_PATH } from "./webhooks.ts";

interface Registration {
  /** The address at which GitHub reaches this server. */
  publicUrl: string;
  /** The organization that will own the App. The user's own account unless set. */
  organization?: string;
}

/**
 * GitHub's manifest flow. Probot's own would read `app.yml` from the current folder, contact smee.io, and let any
 * visitor put in credentials, so the page here opens only with the key that the log shows.
 */
export async function register(request: Registration, settings: Settings, log: Log, stop: AbortSignal): Promise<void> {
  if (variable("APP_ID")) {
    throw new UserError(
      `App ${variable("APP_ID")} is already set up.`,
      `Start without --register. To create another, unset APP_ID and move ${credentialsFile(settings)} away.`,
    );
  }
  const publicUrl = request.publicUrl.replace(/\/$/, "");
  if (!/^https?:\/\//i.test(publicUrl) || !URL.canParse(publicUrl)) {
    throw new UserError(`--register is "${publicUrl}", which is not a web address.`, "Start it with https://.");
  }
  const state = randomBytes(24).toString("hex");
  const assertKey = (query: URLSearchParams): void => {
    if (!sameSecret(query.get("state"), state)) throw new Refusal(403, "Open the address that the server's log shows.");
  };
  let finish = (): void => {};
  const finished = new Promise<void>((resolve) => {
    finish = resolve;
  });
  stop.addEventListener("abort", finish);
  const listener = await listen(
    {
      "GET /register": (_, query) => {
        assertKey(query);
        return formPage({ ...request, publicUrl }, settings, state);
      },
      "GET /registered": async (_, query) => {
        assertKey(query);
        const appUrl = await convert(query.get("code") ?? "", settings);
        log.info(`The App is registered. Its credentials are in ${credentialsFile(settings)}`);
        finish();
        return redirect(`${appUrl}/installations/new`);
      },
    },
    settings,
    log,
  );
  log.info({ url: listener.url }, `To create the App, open ${publicUrl}/register?state=${state}`);
  await finished;
  await listener.close();
}

async function formPage({ publicUrl, organization }: Registration, settings: Settings, state: string): Promise<Reply> {
  const manifest = {
    ...parse(await readFile(join(packageRoot, "app.yml"), "utf8")),
    url: publicUrl,
    hook_attributes: { url: publicUrl + WEBHOOK_PATH },
    redirect_url: `${publicUrl}/registered`,
  };
  const owner = organization ? `/organizations/${encodeURIComponent(organization)}` : "";
  const permissions = Object.entries<string>(manifest.default_permissions);
  return page(
    "Create the docvouch App",
    html`<p>GitHub will create a private App for ${organization ?? "your account"}, which sends its events to
      <code>${manifest.hook_attributes.url}</code>. You choose its name there, and then its repositories.</p>
    <p>It asks for these permissions:</p>
    <ul>${permissions.map(([name, level]) => html`<li>${name.replace("_", " ")}: ${level}</li>`)}</ul>
    <form method="post" action="${settings.serverUrl}${owner}/settings/apps/new?state=${state}">
      <input type="hidden" name="manifest" value="${JSON.stringify(manifest)}">
      <button>Create the App on GitHub</button>
    </form>`,
  );
}

/** Trades GitHub's one-time code for the App's credentials, saves them, and returns the App's page. */
async function convert(code: string, settings: Settings): Promise<string> {
  const octokit = new ProbotOctokit({ baseUrl: settings.apiUrl });
  const { data } = await octokit.rest.apps.createFromManifest({ code }).catch((error: unknown) => {
    throw new Refusal(
      502,
      `GitHub did not finish the registration: ${messageOf(error)}. Open the log's address again.`,
    );
  });
  await saveCredentials(settings, { appId: data.id, privateKey: data.pem, webhookSecret: data.webhook_secret ?? "" });
  return data.html_url;
}
