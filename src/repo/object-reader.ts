import type { ChildProcessWithoutNullStreams } from "node:child_process";
import type { Socket } from "node:net";
import type { Git } from "./git.ts";
import { type Content, MAX_FILE_BYTES } from "./snapshot.ts";

interface Request {
  id: string;
  maxBytes: number;
  answer(content: Content): void;
}

interface Body {
  left: number;
  /** Absent when the blob is too large to keep. */
  chunks?: Buffer[];
}

const IDLE_MS = 2000;
const NEWLINE = 10;

/** Reads objects through one `git cat-file` process, which ends by itself when nothing more is asked. */
export class ObjectReader {
  readonly #git: Git;
  #child?: ChildProcessWithoutNullStreams;
  #requests: Request[] = [];
  #answered = 0;
  #header = "";
  #body?: Body;
  #idle?: NodeJS.Timeout;

  constructor(git: Git) {
    this.#git = git;
  }

  read(id: string, maxBytes: number = MAX_FILE_BYTES): Promise<Content> {
    clearTimeout(this.#idle);
    return new Promise((answer) => {
      this.#requests.push({ id, maxBytes, answer });
      this.#send(id);
    });
  }

  #send(id: string): void {
    this.#child ??= this.#start();
    if (this.#requests.length === 1) this.#keepProcessAlive(true);
    // Requests that are made together go in one write.
    const { stdin } = this.#child;
    if (!stdin.writableCorked) {
      stdin.cork();
      process.nextTick(() => stdin.uncork());
    }
    stdin.write(`${id}\n`);
  }

  #start(): ChildProcessWithoutNullStreams {
    const child = this.#git.spawn(["cat-file", "--batch"]);
    child.stdin.on("error", () => {});
    child.stderr.resume();
    child.stdout.on("data", (chunk: Buffer) => this.#receive(chunk));
    child.on("error", () => {});
    child.on("close", () => {
      if (this.#child === child) this.#recover();
    });
    return child;
  }

  // Some versions of git exit at a blob that a partial clone lacks, instead of reporting it missing.
  #recover(): void {
    this.#child = undefined;
    this.#header = "";
    this.#body = undefined;
    this.#answer("missing-history");
    for (const { id } of this.#requests.slice(this.#answered)) this.#send(id);
  }

  #receive(chunk: Buffer): void {
    let rest = chunk;
    while (rest.length > 0) rest = this.#body ? this.#receiveBody(this.#body, rest) : this.#receiveHeader(rest);
  }

  #receiveHeader(data: Buffer): Buffer {
    const end = data.indexOf(NEWLINE);
    this.#header += data.toString("latin1", 0, end < 0 ? undefined : end);
    if (end < 0) return Buffer.alloc(0);
    const size = Number(/^\w+ \w+ (\d+)$/.exec(this.#header)?.[1] ?? -1);
    this.#header = "";
    if (size < 0) this.#answer("missing-history");
    else
      this.#body = { left: size + 1, chunks: size > (this.#requests[this.#answered]?.maxBytes ?? 0) ? undefined : [] };
    return data.subarray(end + 1);
  }

  #receiveBody(body: Body, data: Buffer): Buffer {
    const part = data.subarray(0, body.left);
    body.chunks?.push(part);
    body.left -= part.length;
    if (body.left === 0) {
      this.#body = undefined;
      this.#answer(body.chunks ? Buffer.concat(body.chunks).subarray(0, -1) : "too-large");
    }
    return data.subarray(part.length);
  }

  #answer(content: Content): void {
    this.#requests[this.#answered++]?.answer(content);
    if (this.#answered < this.#requests.length) return;
    this.#requests = [];
    this.#answered = 0;
    this.#idle = setTimeout(() => {
      this.#child?.stdin.end();
      this.#child = undefined;
    }, IDLE_MS).unref();
    this.#keepProcessAlive(false);
  }

  /** An idle reader must not hold up the program's exit. */
  #keepProcessAlive(keep: boolean): void {
    const child = this.#child;
    if (!child) return;
    for (const handle of [child, child.stdin as Socket, child.stdout as Socket, child.stderr as Socket]) {
      if (keep) handle.ref();
      else handle.unref();
    }
  }
}
