import type { Sql } from "./sql.ts";

/** GitHub redelivers for three days, and Enterprise Server for seven. */
const KEPT_DAYS = 8;

/** The webhooks whose work has been stored, so that a second delivery starts nothing. */
export class Deliveries {
  readonly #sql: Sql;

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  async has(id: string): Promise<boolean> {
    return (await this.#sql("SELECT id FROM docvouch.deliveries WHERE id = $1", id)).length > 0;
  }

  async add(id: string): Promise<void> {
    await this.#sql("INSERT INTO docvouch.deliveries (id) VALUES ($1) ON CONFLICT DO NOTHING", id);
  }

  async prune(): Promise<void> {
    await this.#sql(`DELETE FROM docvouch.deliveries WHERE stored_at < now() - interval '${KEPT_DAYS} days'`);
  }
}
