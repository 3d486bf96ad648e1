import type { ServerResponse } from "node:http";
import { json } from "node:stream/consumers";
import { serve } from "./loopback.ts";

export interface Script {
  /** One for each draft. The last is repeated. */
  drafts?: string[];
  /** Whether a statement follows from the text. Without it, the model cannot judge. */
  judge?: (statement: string) => boolean;
  /** The field that it takes a grammar in. */
  grammarField?: "structured_outputs";
  logprobs?: boolean;
  /** Its chat template closes a reply that has been started. */
  closesReplies?: boolean;
  models?: string[];
  /** Returns true when it has answered the request itself. */
  intercept?: (body, response: ServerResponse) => unknown;
}

const TRUE_CONTROLS = /tried again|stays on disk|counts a file/;
const FALSE_CONTROLS = /server retries|files are deleted|size caches/;

function stream(response: ServerResponse, text: string) {
  response.writeHead(200, { "content-type": "text/event-stream" });
  const send = (delta: object) => response.write(`data: ${JSON.stringify({ choices: [{ delta }] })}\n\n`);
  send({ reasoning_content: "Let me think." });
  for (const content of text.match(/\s*\S{1,6}|\s+/g) ?? []) send({ content });
  response.end("data: [DONE]\n\n");
}

/** An OpenAI-compatible server that says what a test needs a model to say, which no real model does on demand. */
export async function scriptedServer({ drafts = [""], models = ["writer"], ...script }: Script) {
  const requests = [];
  const prompts: string[] = [];
  const verdict = (statement: string) =>
    script.judge && !FALSE_CONTROLS.test(statement) && (TRUE_CONTROLS.test(statement) || script.judge(statement))
      ? "Yes"
      : "No";
  const url = await serve(async (request, response) => {
    if (request.url === "/v1/models") return response.end(JSON.stringify({ data: models.map((id) => ({ id })) }));
    if (request.url !== "/v1/chat/completions") return response.writeHead(404).end("Not found");
    const body = { ...((await json(request)) as object), headers: request.headers };
    requests.push(body);
    if (script.intercept?.(body, response)) return;
    const prompt = body.messages.findLast(({ role }) => role === "user").content;
    const [, statement] = prompt.match(/Statement: (.*)/) ?? [];
    if (!body.stream) {
      const top_logprobs = [{ token: verdict(statement), logprob: -0.01 }];
      const logprobs = script.logprobs === false ? null : { content: [{ top_logprobs }] };
      return response.end(JSON.stringify({ choices: [{ message: { content: verdict(statement) }, logprobs }] }));
    }
    if (statement) return stream(response, verdict(statement));
    if (prompt === "Count from 1 to 9.") return stream(response, script.closesReplies ? "1, 2, 3" : " 5, 6");
    if (prompt === "Hello.") return stream(response, body[script.grammarField] ? "quartz-c" : "Hi!");
    stream(response, drafts[prompts.push(prompt) - 1] ?? drafts.at(-1));
  });
  return { url, requests, prompts };
}
