import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { type Files, scratchFolder } from "../repository.ts";
import { installHooks, serveGit, tokenOfBasic } from "./git-http.ts";
import { notFound, Reply } from "./http.ts";
import { issueRoutes } from "./issue-routes.ts";
import { violationOf } from "./openapi.ts";
import { pullRoutes } from "./pull-routes.ts";
import { HostedRepository } from "./repository.ts";
import { repositoryRoutes } from "./repository-routes.ts";

const API = "/api/v3";
const PERMISSIONS = { pulls: "pull_requests", issues: "pull_requests", actions: "actions", "check-runs": "checks" };
const ALL_WRITE = { contents: "write", pull_requests: "write", checks: "write", actions: "write", issues: "write" };

/** GitHub, on loopback: real git over HTTP, and an API that is held to GitHub's OpenAPI description. */
class LoopbackGitHub {
  repositories = new Map<string, HostedRepository>();
  /** Token → `{ login, permissions, repositories }`. Deleting one expires it. */
  tokens = new Map();
  /** Every call, as `{ route, params, query, body, actor, repository }`. Git's routes are `GIT fetch` and `GIT push`. */
  calls = [];
  /** Requests that GitHub's description does not allow. `close` fails if there are any. */
  violations: string[] = [];
  /**
   * Sees each call first, and may be async. A `Reply` that it returns is sent instead; "lose-reply" carries the call
   * out and then answers 502.
   */
  intercept = (_call): unknown => undefined;
  #routes = [];
  #root = scratchFolder();
  #server = createServer((request, response) => this.#serve(request, response));

  async start() {
    installHooks(this.#root);
    this.addRoutes({ ...repositoryRoutes, ...pullRoutes, ...issueRoutes });
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    this.serverUrl = `http://127.0.0.1:${this.#server.address().port}`;
    this.apiUrl = this.serverUrl + API;
    return this;
  }

  async close() {
    this.#server.closeAllConnections();
    await new Promise((resolve) => this.#server.close(resolve));
    if (this.violations.length > 0) throw new Error(`Bad requests to GitHub:\n${this.violations.join("\n")}`);
  }

  /**
   * Adds or replaces routes, named as in GitHub's reference. A handler takes the call and gives JSON or a `Reply`.
   * Routes under `/app` get no `actor`: they check `call.headers.authorization` themselves.
   */
  addRoutes(routes) {
    for (const [route, handler] of Object.entries(routes)) {
      this.#routes.unshift({ route, handler, pattern: new RegExp(`^${route.replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}$`) });
    }
  }

  /** Without `files`, the repository is empty. */
  createRepository(fullName: string, files?: Files) {
    const id = HostedRepository.nextId();
    const repository = new HostedRepository({ id, fullName, root: this.#root, serverUrl: this.serverUrl });
    this.repositories.set(fullName, repository);
    if (files) repository.commit("main", files, { message: "Start" });
    return repository;
  }

  /** `repositories` narrows the token to those full names. */
  issueToken({ login = "github-actions[bot]", permissions = ALL_WRITE, repositories = undefined } = {}) {
    const token = `ghs_15368_${[30, 160, 190].map((size) => randomBytes(size).toString("base64url")).join(".")}`;
    this.tokens.set(token, { login, permissions, repositories });
    return token;
  }

  async #serve(request, response) {
    const reply = await this.#answer(request).catch((error) => {
      if (error instanceof Reply) return error;
      if (!request.aborted) this.violations.push(`${request.method} ${request.url}: ${error.stack}`);
      return new Reply(400, error.message);
    });
    const isRaw = reply.body === undefined || Buffer.isBuffer(reply.body);
    response.writeHead(reply.status, { ...(!isRaw && { "content-type": "application/json" }), ...reply.headers });
    response.end(isRaw ? reply.body : JSON.stringify(reply.body));
  }

  async #answer(request) {
    const url = new URL(request.url, this.serverUrl);
    const raw = Buffer.concat(await request.toArray());
    const { call, run } = url.pathname.startsWith(API) ? this.#api(request, url, raw) : this.#git(request, url, raw);
    this.calls.push(call);
    const fault = await this.intercept(call);
    if (fault instanceof Reply) return fault;
    const result = await run();
    if (fault === "lose-reply") return new Reply(502, "Bad Gateway");
    return result instanceof Reply ? result : new Reply(200, result);
  }

  #api({ method, headers }, url, raw) {
    const line = `${method} ${url.pathname.slice(API.length)}`;
    const match = this.#routes.find(({ pattern }) => pattern.test(line));
    if (!match) throw new Error("no such route");
    const { route, handler, pattern } = match;
    const groups = Object.entries(pattern.exec(line).groups ?? {});
    const params = Object.fromEntries(groups.map(([name, value]) => [name, decodeURIComponent(value)]));
    const [query, body] = [Object.fromEntries(url.searchParams), raw.length > 0 ? JSON.parse(raw) : undefined];
    const violation = violationOf(route, query, body);
    if (violation) throw new Error(violation);
    const actor = this.tokens.get(headers.authorization?.replace(/^(token|bearer) /i, ""));
    const repository = this.repositories.get(`${params.owner}/${params.repo}`);
    const call = { route, params, query, body, headers, url, actor, repository, github: this };
    const run = () => {
      if (/^\w+ \/app\b/.test(route)) return handler(call);
      if (!actor) throw new Reply(401, "Bad credentials");
      if (params.repo) authorize(call, method !== "GET" && (PERMISSIONS[route.split("/")[4]] ?? "contents"));
      return handler(call);
    };
    return { call, run };
  }

  #git(request, url, raw) {
    const pushes = url.href.includes("git-receive-pack");
    const repository = this.repositories.get(/^\/(.+?)\.git\//.exec(url.pathname)?.[1]);
    const actor = this.tokens.get(tokenOfBasic(request.headers.authorization));
    const call = { route: pushes ? "GIT push" : "GIT fetch", method: request.method, actor, repository };
    const run = async () => {
      if (!actor) throw new Reply(401, "Bad credentials", { "www-authenticate": 'Basic realm="GitHub"' });
      authorize(call, pushes && "contents");
      const reply = await serveGit({ root: this.#root, request, url, raw, repository });
      if (pushes && request.method === "POST") repository.refresh();
      return reply;
    };
    return { call, run };
  }
}

function authorize({ actor, repository }, written: string | false) {
  if (!repository || actor.repositories?.includes(repository.fullName) === false) throw notFound();
  if (written && actor.permissions[written] !== "write") throw new Reply(403, "Resource not accessible by integration");
}

export function startGitHub() {
  return new LoopbackGitHub().start();
}
