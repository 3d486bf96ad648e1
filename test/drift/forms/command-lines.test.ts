import { fence, form, GO, NPM, PYTHON } from "./support.ts";

const commander = (body) => ["cli.js", `const { program } = require("commander");\nprogram\n  ${body}\n  .parse();\n`];
const click = (body) => ["tool/cli.py", `import click\n@click.command()\n${body}\ndef main(**rest): pass\n`];
const flags = (body) => ["main.go", `package main\nimport "flag"\nfunc main() {\n${body}\n\tflag.Parse()\n}\n`];
const FORMAT = click('@click.option("--fmt", type=click.Choice(["json", "csv", "xml"]))');

form("finds a switch that now needs a value, but not another program's", {
  project: NPM,
  code: commander('.option("--color", "use colour")'),
  edit: ['--color"', '--color <when>"'],
  doc: fence("sh", "tool --color\nls --color\ntool --color always"),
  found: ["--color"],
});

form("finds a value that a flag no longer takes", {
  project: NPM,
  code: commander('.option("--color <when>", "use colour")'),
  edit: [" <when>", ""],
  doc: fence("sh", "tool --color=always\ntool --color"),
  found: ["--color"],
});

form("finds a choice that is gone from a flag's entry", {
  project: PYTHON,
  code: FORMAT,
  edit: [', "xml"', ""],
  doc: "- `--fmt`: the format (json, csv, xml)\n\nIt reads xml.",
  found: ["xml"],
});

form("finds a whole list of choices that lacks a new one, and lets a selection stand", {
  project: PYTHON,
  code: FORMAT,
  edit: ['"xml"]', '"xml", "yaml"]'],
  doc: `- \`--fmt\`: such as json, csv or xml\n\n${fence("", "Usage: tool\n  --fmt [json|csv|xml]")}`,
  found: ["xml"],
});

form("finds a short help that was reworded", {
  project: GO,
  code: flags('\tflag.String("addr", "", "listen address")'),
  edit: ["listen address", "host to bind"],
  doc: `${fence("", "Usage of tool:\n  -addr string\n        listen address")}\nChoose a listen address.`,
  found: ["listen address"],
});

form("finds a flag that is now required", {
  project: PYTHON,
  code: click('@click.option("--token", help="t")'),
  edit: ['help="t"', 'help="t", required=True'],
  doc: `${fence("sh", "tool\ntool --token a\ntool --help")}\n- \`--token\` (optional): yours`,
  found: ["tool", "optional"],
});

form("finds a command line that lacks a new operand, and passes over a usage line", {
  project: PYTHON,
  code: click('@click.argument("source")'),
  edit: ['"source")', '"source")\n@click.argument("target")'],
  doc: fence("sh", "tool a.txt\ntool [OPTIONS] ARGS\ntool *.txt"),
  found: ["tool"],
});

form("finds a flag of one letter that is gone, but not another program's", {
  project: GO,
  code: flags('\tflag.Bool("v", false, "verbose")\n\tflag.Bool("q", false, "quiet")'),
  edit: ['\tflag.Bool("v", false, "verbose")\n', ""],
  doc: fence("sh", "tool -v -q\ncurl -v example.com"),
  found: ["-v"],
});

form("finds a subcommand that printed help still lists", {
  project: NPM,
  code: ["cli.js", 'const { program } = require("commander");\nprogram.command("get");\nprogram.command("purge");\n'],
  edit: ['program.command("purge");\n', ""],
  doc: `${fence("", "Commands:\n  get   Get\n  purge   Purge")}\n${fence("", "Terms:\n  purge   To empty")}`,
  found: ["purge"],
});

const COMPOSE = { code: ["compose.yaml", "services:\n  web:\n    build: .\n"], edit: ["  web:", "  app:"] };

form("finds a service that the compose file has lost", {
  ...COMPOSE,
  doc: fence("sh", "docker compose exec web bash"),
  found: ["web"],
});

form("lets a service of the reader's own compose file stand", {
  ...COMPOSE,
  doc: fence("yaml", "services:\n  web:\n    image: tool") + fence("sh", "docker compose exec web bash"),
  found: [],
});

form("finds a container's port that is published, and not the host's", {
  code: ["Dockerfile", "FROM node\nEXPOSE 8080\n"],
  edit: ["8080", "3000"],
  doc: fence("sh", "docker run -p 80:8080 tool\ndocker run -p 8080:80 proxy"),
  found: ["8080"],
});

form("finds a CMake option that was renamed", {
  code: ["CMakeLists.txt", 'project(tool)\noption(TOOL_BUILD_TESTS "Build them" ON)\noption(TOOL_LTO "Link" ON)\n'],
  edit: ["TOOL_BUILD_TESTS", "TOOL_TESTS"],
  doc: fence("sh", "cmake -DTOOL_BUILD_TESTS=OFF -DTOOL_LTO=OFF .."),
  found: ["TOOL_BUILD_TESTS>TOOL_TESTS"],
});

form("lets a switch stand whose new value may be left out", {
  project: PYTHON,
  code: click('@click.option("--upload", is_flag=True)'),
  edit: ["is_flag=True", 'is_flag=False, flag_value="."'],
  doc: fence("sh", "tool --upload"),
  found: [],
});
