import type { Location } from "../base/plan.ts";
import { folderOf } from "../repo/paths.ts";
import type { Profile } from "./profile.ts";

/** A server that an application connects to. */
export interface BackingService extends Location {
  title: string;
  /** Its name in the project's compose file, where that makes it reachable from the host. */
  compose?: string;
}

/** Each by its image, and by the client libraries for it. */
const SERVERS: readonly { title: string; image: RegExp; client: RegExp; sql?: boolean }[] = [
  {
    title: "PostgreSQL",
    image: /postgres|postgis/,
    client: /^(pg|postgres|asyncpg|psycopg.*|org\.postgresql:.*|Npgsql.*)$|lib\/pq|jackc\/pgx|driver\/postgres/,
    sql: true,
  },
  { title: "MySQL", image: /mysql|mariadb/, client: /mysql/i, sql: true },
  {
    title: "MongoDB",
    image: /(^|\/)mongo(:|$)/,
    client: /^(mongoose|mongodb|pymongo|motor|mongoid|MongoDB\.Driver)$|mongo-driver|data-mongodb/,
  },
  { title: "Redis", image: /redis|valkey/, client: /^(sidekiq|bullmq|bull|rq)$/ },
];
const EMBEDDED = /sqlite|h2database|hsqldb/i;

/** The servers that the project cannot do without. Where it has drivers for several databases, it needs none in particular. */
export function backingServices({ facts, folder }: Profile): BackingService[] {
  const used = facts.of("dependency").filter(({ scope }) => scope === "runtime");
  const found = SERVERS.flatMap((server) => {
    const client = used.find(({ name }) => server.client.test(name));
    return client ? [{ ...server, client }] : [];
  });
  const hasChoice = found.filter(({ sql }) => sql).length + Number(used.some(({ name }) => EMBEDDED.test(name))) > 1;
  return found
    .filter(({ sql }) => !(sql && hasChoice))
    .map(({ title, image, client: { file, line } }) => ({
      file,
      line,
      title,
      compose: facts
        .of("service")
        .find(
          (service) => folderOf(service.file) === folder && service.ports.length > 0 && image.test(service.image ?? ""),
        )?.name,
    }));
}
