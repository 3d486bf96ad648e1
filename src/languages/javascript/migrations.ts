import type { Checkout } from "../setup.ts";
import { run } from "./package-manager.ts";

/** The scripts that make the tables, the likeliest first. */
const SCRIPTS = [
  /^((db|prisma|knex|sequelize|typeorm|drizzle):)?migrate$/,
  /^((db|prisma|typeorm):)?migrat(e|ions?):(run|up|latest|deploy|dev|local)$/,
  /^(db|prisma|drizzle):push$/,
];

/** What makes the tables: the project's own script, or else the tool that its files are for. */
export function migrationsOf(project: Checkout, started: string): string[] {
  const { find, facts } = project;
  if (/migrat/.test(started)) return [];
  const script = SCRIPTS.map((name) => project.script(name, "npm")).find(Boolean);
  if (script) return [run(project, script.name)];
  const has = (tool: string): boolean => facts.of("dependency").some(({ name }) => name === tool);
  if (find("prisma/migrations")) return ["npx prisma migrate dev"];
  if (find("prisma/schema.prisma") && has("prisma")) return ["npx prisma db push"];
  if (find("drizzle.config.ts", "drizzle.config.js") && has("drizzle-kit")) return ["npx drizzle-kit push"];
  if (find("knexfile.js", "knexfile.ts") && has("knex") && find("migrations", "db/migrations", "data/migrations"))
    return ["npx knex migrate:latest"];
  return has("sequelize-cli") && find(".sequelizerc", "migrations") ? ["npx sequelize-cli db:migrate"] : [];
}
