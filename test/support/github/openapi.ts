import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import Ajv from "ajv";

const path = createRequire(import.meta.url).resolve("@octokit/openapi/generated/api.github.com.json");
const description = JSON.parse(readFileSync(path, "utf8"));
const ajv = new Ajv({ strict: false, validateFormats: false, validateSchema: false });

function dereference(value) {
  if (Array.isArray(value)) return value.map(dereference);
  if (value === null || typeof value !== "object") return value;
  if (value.$ref) {
    const keys = value.$ref.split("/").slice(1);
    return dereference(keys.reduce((parent, key) => parent[key], description));
  }
  // Ajv takes `nullable` only beside a type.
  const entries = Object.entries(value).filter(([key]) => key !== "nullable" || value.type);
  return Object.fromEntries(entries.map(([key, inner]) => [key, dereference(inner)]));
}

function bodyChecker(requestBody) {
  const schema = dereference(requestBody?.content["application/json"].schema ?? {});
  const validate = ajv.compile(schema.properties ? { ...schema, additionalProperties: false } : schema);
  return (body) => (validate(body) ? undefined : `${ajv.errorsText(validate.errors)} in ${JSON.stringify(body)}`);
}

const checkers = new Map();

/** What GitHub's own description of its API has against a request, if anything. */
export function violationOf(route: string, query: Record<string, string>, body: unknown) {
  const [method, template] = route.split(" ");
  const operation = description.paths[template]?.[method.toLowerCase()];
  if (!operation) return `${route} is not in GitHub's API`;
  const declared = dereference(operation.parameters ?? []).filter((parameter) => parameter.in === "query");
  for (const [name, value] of Object.entries(query)) {
    const schema = declared.find((parameter) => parameter.name === name)?.schema;
    if (!schema || (schema.enum && !schema.enum.includes(value))) return `${route} does not take ${name}=${value}`;
  }
  if (body === undefined && !operation.requestBody?.required) return undefined;
  if (!checkers.has(route)) checkers.set(route, bodyChecker(operation.requestBody));
  const fault = checkers.get(route)(body);
  return fault && `${route}: ${fault}`;
}
