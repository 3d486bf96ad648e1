import type { IncomingMessage } from "node:http";
import type { Probot } from "probot";
import { Refusal, type Reply, type Routes, readBody } from "./http.ts";
import type { Metrics } from "./metrics.ts";

export const WEBHOOK_PATH = "/api/github/webhooks";
/** GitHub sends nothing larger. */
const MAX_EVENT_BYTES = 25 * 1024 * 1024;

type Event = Parameters<Probot["receive"]>[0];

/**
 * Stands in for Probot's middleware, which reads a body of any size, and answers 202 after nine seconds even though
 * its handlers may yet fail. Here a 200 means that they have stored the event's work.
 */
export function webhookRoutes(probot: Probot, metrics: Metrics): Routes {
  return {
    [`POST ${WEBHOOK_PATH}`]: async (request): Promise<Reply> => {
      const stopTimer = metrics.webhooks.startTimer();
      try {
        await probot.receive(await verifiedEvent(request, probot));
        stopTimer({ result: "accepted" });
        return { status: 200, body: "ok\n" };
      } catch (error) {
        stopTimer({ result: error instanceof Refusal ? "refused" : "failed" });
        if (!(error instanceof Refusal)) throw new Refusal(503, "The event could not be stored. Deliver it again.");
        probot.log.warn(`Refused a webhook. ${error.message}`);
        throw error;
      }
    },
  };
}

async function verifiedEvent(request: IncomingMessage, probot: Probot): Promise<Event> {
  const header = (name: string): string => {
    const value = request.headers[name];
    if (typeof value === "string" && value) return value;
    throw new Refusal(400, `The header ${name} is missing.`);
  };
  if (!/^application\/json\b/i.test(request.headers["content-type"] ?? "")) {
    throw new Refusal(415, "The content type must be application/json.");
  }
  const [name, id, signature] = [header("x-github-event"), header("x-github-delivery"), header("x-hub-signature-256")];
  const body = await readBody(request, MAX_EVENT_BYTES);
  if (!body || !(await probot.webhooks.verify(body, signature))) {
    throw new Refusal(400, "The signature does not match. WEBHOOK_SECRET must be the secret in the App's settings.");
  }
  return { id, name, payload: parseObject(body) } as Event;
}

function parseObject(body: string): object {
  try {
    const payload = JSON.parse(body);
    if (payload && typeof payload === "object") return payload;
  } catch {}
  throw new Refusal(400, "The body is not a JSON object.");
}
