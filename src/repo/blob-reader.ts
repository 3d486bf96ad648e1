import type { ChildProcessWithoutNullStreams } from "node:child_process";
import type { Git } from "./git.ts";
import { type Content, MAX_FILE_BYTES } from "./snapshot.ts";

interface Request {
  name: string;
  answer(content: Content): void;
}

interface Body {
  left: number;
  /** Absent when the blob is too large to keep. */
  chunks?: Buffer[];
}

const IDLE_MS = 25;
const NEWLINE = 10;

/** Reads blobs through one `git cat-file` process, which ends by itself when nothing more is asked. */
export class BlobReader {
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

  /** `name` is an object id, or `commit:path`. */
  read(name: string): Promise<Content> {
    if (name.includes("\n")) return Promise.resolve("unreadable");
    clearTimeout(this.#idle);
    return new Promise((answer) => {
      this.#requests.push({ name, answer });
      this.#send(name);
    });
  }

  #send(name: string): void {
    this.#child ??= this.#start();
    this.#child.stdin.write(`${name}\n`);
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
    for (const { name } of this.#requests.slice(this.#answered)) this.#send(name);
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
    else this.#body = { left: size + 1, chunks: size > MAX_FILE_BYTES ? undefined : [] };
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
    }, IDLE_MS);
  }
}
