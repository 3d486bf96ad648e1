import { posix } from "node:path";
import type { Location } from "../base/plan.ts";
import { roleOf } from "../facts/roles.ts";
import { folderOf, isInside } from "../repo/paths.ts";
import type { Profile } from "./profile.ts";

/** A server that an application connects to. */
export interface BackingService extends Location {
  title: string;
  /** The names of the variables that usually hold its address. */
  address: RegExp;
  sql?: boolean;
  /** Its name in the project's compose file, where that makes it reachable from the host. */
  compose?: string;
}

/** Each by its image, and by the client libraries for it. */
const SERVERS: readonly { title: string; image: RegExp; client: RegExp; optionalClient?: RegExp; sql?: boolean }[] = [
  {
    title: "PostgreSQL",
    image: /postgres|postgis/,
    client:
      /^(pg|postgres|asyncpg|psycopg.*|org\.postgresql:.*|Npgsql.*|tokio-postgres|@neondatabase\/serverless|@vercel\/postgres)$|lib\/pq|jackc\/pgx|driver\/postgres/,
    sql: true,
  },
  { title: "MySQL", image: /mysql|mariadb/, client: /mysql/i, sql: true },
  { title: "SQL Server", image: /mssql/, client: /EntityFrameworkCore\.SqlServer$|^mssql$|:mssql-jdbc$/, sql: true },
  {
    title: "MongoDB",
    image: /(^|\/)mongo(:|$)/,
    client: /^(mongoose|mongodb|pymongo|motor|mongoid|MongoDB\.Driver)$|mongo-driver|data-mongodb/,
  },
  {
    title: "Redis",
    image: /redis|valkey/,
    client: /^(sidekiq|bullmq|bull|rq)$/,
    optionalClient: /^(io)?redis$|\/(go-redis|redigo)\b/,
  },
  { title: "Kafka", image: /kafka/, client: /:spring-kafka$|^(kafkajs|aiokafka|kafka-python)$/ },
  { title: "RabbitMQ", image: /rabbitmq/, client: /starter-amqp$|^(amqplib|pika|aio-pika|RabbitMQ\.Client)$/ },
];
const EMBEDDED = /sqlite|h2database|hsqldb|\.InMemory\b/i;
/** Where frameworks choose the database. */
const SETTINGS =
  /(^|\/)(settings|config|database|knexfile|application|appsettings|schema)\.\w+$|(^|\/)settings\/(base|common|dev\w*|local)\.py$/;
const MAX_SETTINGS_FILES = 10;

async function defaultsToEmbedded({ material: { snapshot }, folder, facts }: Profile): Promise<boolean> {
  const choosing = new Set(
    facts
      .of("env")
      .filter(({ name }) => /DATABASE_UR[IL]$/.test(name))
      .map(({ file }) => file),
  );
  const files = snapshot.files.filter(
    (file) =>
      isInside(file, folder) &&
      (SETTINGS.test(file) || choosing.has(file)) &&
      !roleOf(file) &&
      !/(^|\/)settings\.json$/.test(file),
  );
  const texts = await Promise.all(files.slice(0, MAX_SETTINGS_FILES).map((file) => snapshot.read(file)));
  return texts.some((text) =>
    text?.split("\n").some((line) => EMBEDDED.test(line) && !/^\s*(#|\/\/)|\btest/i.test(line)),
  );
}

/** The servers that the project cannot do without. Where it has drivers for several databases, its template chooses. */
export async function backingServices(profile: Profile): Promise<BackingService[]> {
  const { facts, folder, parts, setup, checkout } = profile;
  const isOwn = (file: string): boolean => !parts.some((part) => isInside(file, part.folder));
  const used = [
    ...facts.of("dependency").filter(({ scope, file }) => scope === "runtime" && isOwn(file)),
    ...((await setup.chosenDrivers?.(checkout)) ?? []).map(({ name, path }) => ({
      name,
      file: posix.join(folder, path),
      line: 1,
    })),
  ];
  const found = SERVERS.flatMap((server) => {
    // A client that is often there only for a cache counts where the compose file runs its server.
    // So it does where the code reads its host, and has none to fall back on.
    const hosts = facts.of("env").filter(({ name }) => name === `${server.title.toUpperCase()}_HOST`);
    const isRun =
      facts.of("service").some(({ image = "" }) => server.image.test(image)) ||
      (hosts.length > 0 && hosts.every((host) => host.default === undefined));
    const client = used.find(({ name }) => server.client.test(name) || (isRun && server.optionalClient?.test(name)));
    return client ? [{ ...server, client }] : [];
  });
  const drivers = facts
    .of("env")
    .filter(({ name }) => /(CONNECTION|CLIENT|DRIVER|DIALECT|ENGINE|ADAPTER|TYPE)$/.test(name));
  const hasChoice =
    found.filter(({ sql }) => sql).length + Number(used.some(({ name }) => EMBEDDED.test(name))) > 1 ||
    drivers.some(({ name }) => /^(STORAGE|STORE|DB|DATABASE)_(?!CONNECTION)/.test(name)) ||
    (await defaultsToEmbedded(profile));
  const isChosen = (image: RegExp): boolean =>
    drivers.some((driver) => image.test(driver.sample ?? driver.default ?? ""));
  const hasSwitch = (title: string): boolean =>
    facts.of("env").some(({ name }) => name.includes(title.toUpperCase()) && /(^|_)(USE|ENABLED?)(_|$)/.test(name));
  return found
    .filter(({ sql, image, title }) => !hasSwitch(title) && (!sql || !hasChoice || isChosen(image)))
    .map(({ title, image, sql, client: { file, line } }) => ({
      address: new RegExp(
        `^(${title.slice(0, 5)}\\w*${sql || title === "MongoDB" ? "|DATABASE|DB" : ""})_UR[IL]$`,
        "i",
      ),
      file,
      line,
      title,
      sql,
      compose: facts
        .of("service")
        .find(
          (service) => folderOf(service.file) === folder && service.ports.length > 0 && image.test(service.image ?? ""),
        )?.name,
    }));
}
