/** Thrown by a route to answer with an error, or returned to choose the status and headers. */
export class Reply {
  status: number;
  body: unknown;
  headers: Record<string, string>;

  constructor(status: number, body?: unknown, headers: Record<string, string> = {}) {
    this.status = status;
    this.body = typeof body === "string" ? { message: body } : body;
    this.headers = headers;
  }
}

export const notFound = () => new Reply(404, "Not Found");

export const invalid = (message: string) =>
  new Reply(422, { message: "Validation Failed", errors: [{ code: "custom", message }] });

export function found<Value>(value: Value | undefined) {
  if (value === undefined) throw notFound();
  return value;
}

export function checkLength(body = "") {
  if (body.length > 65_536) throw invalid("Body is too long (maximum is 65536 characters)");
}

/** One page of a list: 30 items unless more are asked for, and 100 at most. */
export function paged({ query, url }, items: unknown[]) {
  const size = Math.min(Number(query.per_page ?? 30), 100);
  const page = Number(query.page ?? 1);
  const next = new URL(url);
  next.searchParams.set("page", String(page + 1));
  const headers = page * size < items.length ? { link: `<${next}>; rel="next"` } : {};
  return new Reply(200, items.slice((page - 1) * size, page * size), headers);
}
