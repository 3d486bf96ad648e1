export type Sql = <Row = unknown>(text: string, ...values: unknown[]) => Promise<Row[]>;

/** Text can come from a repository, and PostgreSQL refuses NUL and half of a surrogate pair. */
export function storable<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value), (_, inner) =>
    typeof inner === "string" ? inner.replace(/[\0\p{Cs}]/gu, "\uFFFD") : inner,
  );
}
