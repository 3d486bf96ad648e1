import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { messageOf, UserError } from "../../base/errors.ts";
import type { Log } from "../log.ts";
import type { Settings } from "../settings.ts";

const CLOSE_MILLISECONDS = 10_000;

export interface Reply {
  status: number;
  body: string;
  headers?: Record<string, string>;
}

/** Keyed by method and path, as in `GET /healthz`. */
export type Routes = Record<string, (request: IncomingMessage, query: URLSearchParams) => Reply | Promise<Reply>>;

interface Listener {
  url: string;
  /** Lets the requests in flight finish. */
  close(): Promise<void>;
}

/** Ends a request with this status and message. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export function redirect(location: string, headers: Record<string, string> = {}): Reply {
  return { status: 303, body: "", headers: { location, ...headers } };
}

export async function readBody(request: IncomingMessage, maxBytes: number): Promise<string> {
  const tooLarge = (): Refusal => new Refusal(413, `The body is larger than ${maxBytes} bytes.`);
  if (Number(request.headers["content-length"]) > maxBytes) throw tooLarge();
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    bytes += chunk.length;
    if (bytes > maxBytes) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

export async function listen(routes: Routes, { host, port }: Settings, log: Log): Promise<Listener> {
  const server = createServer((request, response) => {
    void answer(routes, request, log).then((reply) => send(reply, response, server));
  });
  // Longer than a proxy's own idle time, so that the proxy never reuses a connection that is just being closed.
  server.keepAliveTimeout = 75_000;
  await new Promise<void>((resolve, reject) => server.once("error", reject).listen(port, host, resolve)).catch(
    (error: unknown) => {
      throw new UserError(`Cannot listen on ${host}:${port}: ${messageOf(error)}.`, "Choose another PORT or HOST.");
    },
  );
  const name = host.includes(":") ? `[${host}]` : host;
  return { url: `http://${name}:${(server.address() as AddressInfo).port}`, close: () => close(server) };
}

async function answer(routes: Routes, request: IncomingMessage, log: Log): Promise<Reply> {
  const [path = "", query] = (request.url ?? "").split("?", 2);
  const route = routes[`${request.method === "HEAD" ? "GET" : request.method} ${path.replace(/(?<=.)\/$/, "")}`];
  try {
    if (!route) throw new Refusal(404, "There is nothing at this address.");
    return await route(request, new URLSearchParams(query));
  } catch (error) {
    if (error instanceof Refusal) return { status: error.status, body: `${error.message}\n` };
    log.error({ err: error, path }, "Could not answer a request");
    return { status: 500, body: "The request failed. The server's log says why.\n" };
  }
}

function send({ status, body, headers }: Reply, response: ServerResponse, server: Server): void {
  if (!server.listening || status === 413) response.setHeader("connection", "close");
  response.writeHead(status, {
    "content-type": "text/plain; charset=utf-8",
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
    ...headers,
  });
  response.end(body);
}

function close(server: Server): Promise<void> {
  setTimeout(() => server.closeAllConnections(), CLOSE_MILLISECONDS).unref();
  return new Promise((resolve) => server.close(() => resolve()));
}
