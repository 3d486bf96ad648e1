import { Octokit } from "@octokit/core";
import { Probot, ProbotOctokit } from "probot";
import { UserError } from "../../base/errors.ts";
import { rememberSecret } from "../../base/secrets.ts";
import { isRefusal, TransientError, translateError } from "../../github/errors.ts";
import type { AppIdentity } from "../credentials.ts";
import type { Log } from "../log.ts";
import type { Repository } from "../task.ts";

const TIMEOUT_MILLISECONDS = 20_000;
const PAGE_SIZE = 100;

export interface Installation {
  id: number;
  account: { login?: string } | null;
  suspended_at?: string | null;
}

export interface RepositoryDetails {
  id: number;
  full_name: string;
  default_branch: string;
  /** In KiB. */
  size: number;
  archived?: boolean;
  pushed_at?: string | null;
}

export interface Grant {
  token: string;
  /** The repository's present name. */
  name: string;
}

type Client = Pick<Octokit, "request">;

/** What the App asks of GitHub in its own name. */
export class AppClient {
  readonly probot: Probot;
  readonly #apiUrl: string;
  #login?: string;

  constructor(options: AppIdentity & { apiUrl: string; secret?: string; log: Log }) {
    const { appId, privateKey, apiUrl, secret } = options;
    const log = options.log.child({}, { level: options.log.level === "trace" ? "debug" : "warn" });
    // The queue does the waiting and retrying, so that a worker is free for other installations meanwhile.
    const impatient = ProbotOctokit.defaults((given: object) => ({
      ...given,
      retry: { enabled: false },
      throttle: { enabled: false },
    }));
    this.probot = new Probot({ appId, privateKey, secret, log, baseUrl: apiUrl, Octokit: impatient });
    this.#apiUrl = apiUrl;
  }

  /** The account that the App's tokens act as. */
  async login(): Promise<string> {
    try {
      this.#login ??= `${(await this.#send<{ slug: string }>("GET /app")).slug}[bot]`;
      return this.#login;
    } catch (error) {
      if (!isRefusal(error, 401, 404)) throw error;
      throw new UserError(
        `${this.#apiUrl} does not accept the App (${error.reason}).`,
        "Check that APP_ID and PRIVATE_KEY belong to the same App there, and that this machine's clock is right.",
      );
    }
  }

  /** A new token for this one repository. Nothing if the App is no longer installed on it. */
  async grant({ installation, id, name }: Repository): Promise<Grant | undefined> {
    try {
      const { token, repositories } = await this.#newToken(installation, { repository_ids: [id] });
      return { token, name: repositories?.[0]?.full_name ?? name };
    } catch (error) {
      if (isRefusal(error, 404)) return undefined;
      if (!isRefusal(error, 422)) throw error;
      if (/not exist|not accessible/i.test(error.reason)) return undefined;
      throw new TransientError(`GitHub gave no token (${error.reason}).`);
    }
  }

  installations(): Promise<Installation[]> {
    return allPages((page) => this.#send("GET /app/installations", page));
  }

  async repositories(installation: number): Promise<RepositoryDetails[]> {
    // The one token that spans an installation can read no code.
    const { token } = await this.#newToken(installation, { permissions: { metadata: "read" } });
    const client = new Octokit({ baseUrl: this.#apiUrl, auth: token });
    type Listing = { repositories: RepositoryDetails[] };
    return allPages(
      async (page) => (await this.#send<Listing>("GET /installation/repositories", page, client)).repositories,
    );
  }

  async #newToken(installation: number, scope: object): Promise<{ token: string; repositories?: RepositoryDetails[] }> {
    const route = "POST /app/installations/{installation_id}/access_tokens";
    const granted = await this.#send<{ token: string }>(route, { installation_id: installation, ...scope });
    rememberSecret(granted.token);
    return granted;
  }

  async #send<Data>(route: string, parameters: object = {}, client?: Client): Promise<Data> {
    const signal = AbortSignal.timeout(TIMEOUT_MILLISECONDS);
    const options = { ...parameters, headers: { "x-github-api-version": "2022-11-28" }, request: { signal } };
    try {
      return (await (client ?? (await this.probot.auth())).request(route, options)).data;
    } catch (error) {
      throw translateError(route, error);
    }
  }
}

async function allPages<Item>(read: (page: object) => Promise<Item[]>): Promise<Item[]> {
  const items: Item[] = [];
  for (let page = 1; items.length === (page - 1) * PAGE_SIZE; page++) {
    items.push(...(await read({ page, per_page: PAGE_SIZE })));
  }
  return items;
}
