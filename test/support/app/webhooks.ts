import { createHmac, randomUUID } from "node:crypto";
import { createRequire } from "node:module";
import { WEBHOOK_SECRET } from "./github-app.ts";

const definitions = createRequire(import.meta.url)("@octokit/webhooks-examples");

const isObject = (value) => value !== null && typeof value === "object" && !Array.isArray(value);

function merged(example, fields) {
  if (!isObject(example) || !isObject(fields)) return fields;
  const entries = Object.entries(fields).map(([key, value]) => [key, merged(example[key], value)]);
  return { ...example, ...Object.fromEntries(entries) };
}

export function installationEvent(installation, action: string) {
  const { id, account, repositories } = installation;
  return ["installation", { action, installation: { id, account }, repositories: repositories.map(listed) }];
}

export function repositoriesEvent({ id, account }, { added = [], removed = [] }) {
  const changes = { repositories_added: added.map(listed), repositories_removed: removed.map(listed) };
  const action = added.length > 0 ? "added" : "removed";
  return ["installation_repositories", { action, installation: { id, account }, ...changes }];
}

const listed = ({ id, name, fullName }) => ({ id, name, full_name: fullName, private: false });

export function rerunEvent(repository, { id, name, head_sha, external_id }) {
  const check_run = { id, name, head_sha, external_id };
  return ["check_run", { action: "rerequested", check_run, repository: repository.json() }];
}

/** GitHub's published example of the event, with `fields` put in, and signed. */
export function delivery([name, fields], installation?: { id: number }, secret = WEBHOOK_SECRET) {
  const { examples } = definitions.find((definition) => definition.name === name);
  const example = examples.find(({ action }) => action === fields.action);
  const body = JSON.stringify(merged(example, { installation: installation && { id: installation.id }, ...fields }));
  const headers = {
    "content-type": "application/json",
    "x-github-event": name,
    "x-github-delivery": randomUUID(),
    "x-hub-signature-256": `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`,
  };
  return { method: "POST", headers, body };
}
