import { expect, test } from "vitest";
import { readmeFor, sectionFor, sectionOf } from "../support/update.ts";

const settings = async (files) => sectionOf(await readmeFor(files), "configuration");
const app = (source) => ({
  "package.json": '{ "private": true, "scripts": { "start": "node server.js" } }',
  "server.js": `${source}\nrequire("http").createServer().listen(3000);\n`,
});

test.each([
  ['env.New("APP_", log).Load(&c)', "APP_DSN"],
  ['env.ParseWithOptions(&c, env.Options{Prefix: "MY_"})', "MY_DSN"],
  ["env.Parse(&c)", "DSN"],
])("a struct's variable is named as %s reads it", async (call, name) => {
  const table = await settings({
    "go.mod": "module example.com/store\n",
    "main.go": `package main\ntype Config struct {\n\t// Where the data is.\n\tDSN string \`env:"DSN"\`\n}\nfunc main() { ${call} }\n`,
  });
  expect(table.match(/`[A-Z_]+`/g)).toEqual([`\`${name}\``]);
});

test("a comment on what a variable goes into does not describe the variable", async () => {
  const table = await settings(
    app(`// Every browser has this constructor.
const url = new URL(process.env.SITE_ROOT, base);
// Logs go to the terminal in a container.
const toTerminal = isDev || process.env.RUNTIME !== undefined;
// The name that the pages show.
const title = process.env.SITE_TITLE;`),
  );
  expect(table).toContain("The name that the pages show.");
  expect(table).not.toMatch(/constructor|terminal/);
});

test("only the runner's own GitHub variables are left out", async () => {
  const table = await settings(app("use(process.env.GITHUB_CLIENT_ID, process.env.GITHUB_RUN_ID);"));
  expect(table).toContain("GITHUB_CLIENT_ID");
  expect(table).not.toContain("GITHUB_RUN_ID");
});

test("a setting that a module loads with no default is required", async () => {
  const table = await settings({
    "requirements.txt": "django\n",
    "manage.py": "import django\n",
    "site_/settings.py":
      'from decouple import config\nSALT = config("SALT")\nTHEME = config("THEME", default="dark")\n',
  });
  expect(table).toContain("| `SALT` | Required. |");
  expect(table.match(/Required/g)).toHaveLength(1);
});

test("a struct's tag may make a variable required, or give its default", async () => {
  const fields = ['Host string `env:"DB_HOST, required"`', 'Mode string `env:"DB_MODE, default=off"`'];
  const table = await settings({
    "go.mod": "module example.com/store\n",
    "main.go": `package main\ntype Config struct {\n${fields.join("\n")}\n}\nfunc main() {}\n`,
  });
  expect(table).toMatch(/`DB_HOST` \| Required\. \| +\|\n.*`DB_MODE` \| +\| `off`/);
});

test("a heading between rulers describes no variable", async () => {
  const source = "// GENERAL\n// ----------------------\nconst theme = process.env.THEME;";
  expect(await settings(app(source))).not.toContain("GENERAL");
});

test("a list's default is the JSON that its variable takes", async () => {
  const source = `from pydantic_settings import BaseSettings\nclass Settings(BaseSettings):\n    origins: list[str] = ['*']\n`;
  expect(await sectionFor("configuration", { "config.py": source })).toContain('`["*"]`');
});
