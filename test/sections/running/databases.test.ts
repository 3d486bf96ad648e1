import { describe, expect, test } from "vitest";
import { go, node } from "../../support/services.ts";
import { readmeFor, sectionFor, sectionOf } from "../../support/update.ts";

const mysql = (port: string, more = "") =>
  `services:\n  db:\n    image: mysql\n    ports: ["${port}:3306"]\n    environment:\n      MYSQL_DATABASE: shop\n      MYSQL_PASSWORD: swordfish\n${more}`;
const shop = (template: string) => ({ ...node("", { mysql2: "3", dotenv: "16" }), ".env.example": template });

describe("Compose's database", () => {
  const template = "DB_DATABASE=shop\nDB_PORT=3306\nDB_PASSWORD=swordfish\n";

  test("is started where the settings reach it, and waited for where it has a check", async () => {
    const compose = mysql("3306", "    healthcheck:\n      test: mysqladmin ping\n");
    expect(await sectionFor("quickstart", { ...shop(template), "compose.yaml": compose })).toContain(
      "docker compose up --wait db",
    );
  });

  test.each([
    ["port", template, "33061"],
    ["name", template.replace("=shop", "=store"), "3306"],
    ["password", template.replace("swordfish", "secret"), "3306"],
  ])("is not offered where it has another %s", async (_, settings, port) => {
    const readme = await readmeFor({ ...shop(settings), "compose.yaml": mysql(port) });
    expect(readme).toMatch(/Start MySQL and create the database `(shop|store)` with the account in `\.env`/);
    expect(readme).not.toMatch(/compose up|swordfish/);
  });

  test("takes its port from the template", async () => {
    const files = { ...shop(template), "compose.yaml": mysql("$DB_PORT") };
    expect(await sectionFor("quickstart", files)).toContain("docker compose up --detach db");
  });
});

test("the settings name the database, and its one file of tables is loaded", async () => {
  const files = {
    "index.php": "<?php require 'db.php';",
    "db.php": '<?php\n$db = "shop";\n$link = mysqli_connect("localhost", "root", "", $db);\n',
    "sql/tables.sql": "CREATE TABLE items (id int);\n",
  };
  expect(await sectionFor("quickstart", files)).toMatch(
    /create the database `shop` with the account in `db\.php`\.\n- Load `sql\/tables\.sql`/,
  );
  const applied = { ...files, "install.php": "<?php run('sql/tables.sql');" };
  expect(await sectionFor("quickstart", applied)).not.toContain("Load");
});

test("an address in the settings shows a database whose client is not known", async () => {
  const files = { ...go("func main() { serve() }"), "config/default.json": '{ "uri": "mongodb://localhost/shop" }' };
  expect(await sectionFor("requirements", files)).toContain("MongoDB");
});

test("a site is migrated from the project beside it, once for each context", async () => {
  const readme = await readmeFor({
    "src/Web/Web.csproj":
      '<Project Sdk="Microsoft.NET.Sdk.Web"><PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup></Project>',
    "src/Web/appsettings.json": '{ "Default": "Server=(localdb)\\\\mssqllocaldb;Database=Shop" }',
    "src/Data/Data.csproj": '<Project Sdk="Microsoft.NET.Sdk"></Project>',
    "src/Data/Migrations/CartModelSnapshot.cs": "class CartModelSnapshot {}",
    "src/Data/Migrations/UsersModelSnapshot.cs": "class UsersModelSnapshot {}",
  });
  expect(sectionOf(readme, "requirements")).toContain("LocalDB, which runs only on Windows");
  expect(readme.match(/(?<=update --project \.\.\/Data --startup-project \. --context )\w+/g)).toEqual([
    "Cart",
    "Users",
  ]);
  expect(readme).not.toContain("Start SQL");
});

test.each([
  ["prisma", { "prisma/schema.prisma": "" }, "npx prisma db push"],
  ["knex", { "knexfile.js": "", "migrations/1.js": "" }, "npx knex migrate:latest"],
  ["sequelize-cli", { ".sequelizerc": "" }, "npx sequelize-cli db:migrate"],
])("the files of %s show how the tables are made", async (tool, files, command) => {
  expect(await sectionFor("quickstart", { ...node("", { [tool]: "1" }), ...files })).toContain(`${command}\nnpm start`);
});

test.each([
  ["", true],
  ["sqlx::migrate!();", false],
])("a Rust server with %j is migrated by hand: %s", async (call, isByHand) => {
  const steps = await sectionFor("quickstart", {
    "Cargo.toml": '[package]\nname = "shop"\n[dependencies]\nsqlx = "0.8"\n',
    "src/main.rs": `fn main() { ${call} axum::serve(listener, app); }`,
    "migrations/1.sql": "",
  });
  expect(steps.includes("sqlx database setup")).toBe(isByHand);
});

test("accounts are named only with the command that makes them", async () => {
  const files = { ...node(), "seed.js": 'save({ password: "swordfish" });' };
  expect(await sectionFor("quickstart", files)).not.toContain("accounts");
  expect(await sectionFor("quickstart", { ...files, Makefile: "seed:\n\tnode seed.js\n" })).toContain(
    "run `make seed`. The accounts are in",
  );
});

test("the address that a Prisma schema reads is asked for", async () => {
  const schema = 'datasource db {\n  provider = "mysql"\n  url = env("SHOP_DB")\n}\n';
  expect(await sectionFor("quickstart", { ...node(), "prisma/shop.schema.prisma": schema })).toMatch(
    /Start MySQL[\s\S]*Set `SHOP_DB`/,
  );
});

test("Spring's placeholders with no default are asked for, and its embedded database is then for tests", async () => {
  const needs = ["org.postgresql", "com.h2database"].map(
    (group) => `<dependency><groupId>${group}</groupId><artifactId>a</artifactId></dependency>`,
  );
  const steps = await sectionFor("quickstart", {
    "pom.xml": `<project><artifactId>shop</artifactId><dependencies>${needs.join("")}</dependencies><build>spring-boot-maven-plugin</build></project>`,
    "src/main/java/a/Shop.java": "package a;\npublic class Shop { public static void main(String[] args) {} }\n",
    "src/main/resources/application.properties": `spring.datasource.url=\${DATABASE_URL}\ntheme=\${THEME:dark}\n`,
  });
  expect(steps).toMatch(/Start PostgreSQL[\s\S]*Set `DATABASE_URL` in/);
});
