import { setTimeout as sleep } from "node:timers/promises";
import { Octokit } from "@octokit/core";
import { UserError } from "../base/errors.ts";
import { version } from "../base/package.ts";
import { rememberSecret } from "../base/secrets.ts";
import { encodePath } from "../markdown/render.ts";
import { isRefusal, translateError } from "./errors.ts";

export interface GitHubOptions {
  /** `owner/name`. */
  repository: string;
  /** Asked before each request. `fresh` is set before git runs and after a 401: a cached token may be about to expire. */
  token(options: { fresh: boolean }): string | Promise<string>;
  apiUrl?: string;
  serverUrl?: string;
  /** The account that the token acts as, such as `docvouch[bot]`, where the caller knows it. */
  login?: string;
  /** The least time between two writes. GitHub asks for a second. */
  writeGapMs?: number;
  fetch?: typeof fetch;
  signal?: AbortSignal;
}

export interface Account {
  login: string;
  type: string;
}

type Parameters = Record<string, unknown>;

const REQUEST_TIMEOUT_MS = 60_000;
export const ACTIONS_BOT = "github-actions[bot]";
const TRIES_AT_401 = 3;

/** GitHub's REST API, for one repository. It throws only the errors of `errors.ts`, and repeats no write. */
export class GitHub {
  readonly owner: string;
  readonly name: string;
  /** The repository's web address. */
  readonly url: string;
  readonly signal?: AbortSignal;
  readonly #options: GitHubOptions;
  readonly #octokit: Octokit;
  readonly #writeGapMs: number;
  #nextWriteAt = 0;
  #login?: string;

  constructor(options: GitHubOptions) {
    const [, owner, name] = /^([\w.-]+)\/([\w.-]+)$/.exec(options.repository) ?? [];
    if (!owner || !name) throw new UserError(`"${options.repository}" is not a repository.`, "Write it as owner/name.");
    this.owner = owner;
    this.name = name;
    this.url = `${(options.serverUrl || "https://github.com").replace(/\/$/, "")}/${owner}/${name}`;
    this.signal = options.signal;
    this.#options = options;
    this.#login = options.login;
    this.#writeGapMs = options.writeGapMs ?? 1000;
    const baseUrl = (options.apiUrl || "https://api.github.com").replace(/\/$/, "");
    this.#octokit = new Octokit({ baseUrl, userAgent: `docvouch/${version}`, request: { fetch: options.fetch } });
  }

  async token(fresh: boolean): Promise<string> {
    const token = await this.#options.token({ fresh });
    rememberSecret(token);
    return token;
  }

  /** `route` is as in GitHub's reference, such as `GET /repos/{owner}/{repo}/pulls`. Owner and name are filled in. */
  async request<Data = unknown>(route: string, parameters: Parameters = {}): Promise<Data> {
    return (await this.#send(route, parameters)).data as Data;
  }

  /** Every page of a list, or as many as hold `limit` items. */
  async list<Item>(route: string, parameters: Parameters = {}, limit = Infinity): Promise<Item[]> {
    const items: Item[] = [];
    for (let page = 1; ; page++) {
      const { data, headers } = await this.#send(route, { ...parameters, per_page: 100, page });
      items.push(...(data as Item[]));
      if (items.length >= limit || !headers.link?.includes('rel="next"')) return items;
    }
  }

  /** The account that the token acts as. Empty for an App's token, which cannot ask who it is. */
  async login(): Promise<string> {
    this.#login ??= await this.request<Account>("GET /user").then(
      ({ login }) => login,
      (error) => (isRefusal(error, 403, 404) ? "" : Promise.reject(error)),
    );
    return this.#login ?? "";
  }

  async isBot(): Promise<boolean> {
    return /^$|\[bot\]$/.test(await this.login());
  }

  /** Whether docvouch may have written as this account. An App's runner writes as the workflow's bot. */
  async isSelf(account: Account | null): Promise<boolean> {
    const login = await this.login();
    if (!login) return account?.type === "Bot";
    return account?.login === login || (account?.login === ACTIONS_BOT && (await this.isBot()));
  }

  /** A permanent link to a line. */
  blobUrl(commit: string, file: string, line: number): string {
    const source = /\.(md|mdx|markdown)$/i.test(file) ? "?plain=1" : "";
    return `${this.url}/blob/${commit}/${encodePath(file)}${source}#L${line}`;
  }

  async #send(route: string, parameters: Parameters): Promise<{ data: unknown; headers: { link?: string } }> {
    const place = route.includes("{owner}") ? { owner: this.owner, repo: this.name } : {};
    const values: Parameters = { ...place, ...parameters };
    for (let attempt = 1; ; attempt++) {
      if (!route.startsWith("GET ")) await this.#waitToWrite();
      const authorization = `token ${await this.token(attempt > 1)}`;
      const timeout = AbortSignal.timeout(REQUEST_TIMEOUT_MS);
      try {
        return await this.#octokit.request(route, {
          ...values,
          headers: { authorization, "x-github-api-version": "2022-11-28" },
          request: { signal: this.signal ? AbortSignal.any([this.signal, timeout]) : timeout },
        });
      } catch (cause) {
        this.signal?.throwIfAborted();
        const request = route.replace(/\{(\w+)\}/g, (_, name: string) => String(values[name]));
        const error = translateError(request, cause);
        // A token that was just issued can be refused for a few seconds.
        if (!isRefusal(error, 401) || attempt === TRIES_AT_401) throw error;
        await sleep(this.#writeGapMs * attempt);
      }
    }
  }

  async #waitToWrite(): Promise<void> {
    const wait = Math.max(0, this.#nextWriteAt - Date.now());
    this.#nextWriteAt = Date.now() + wait + this.#writeGapMs;
    if (wait > 0) await sleep(wait);
  }
}
