import { ACME, fence, form, GO, JAVA, NPM, PYTHON, RUST } from "./support.ts";

form("fixes an option that is read from an object", {
  project: NPM,
  code: ["index.js", "export function run(options) {\n  if (options.silent) return;\n  log(options.level);\n}\n"],
  edit: ["silent", "quiet"],
  doc: `##### silent\n\nType: \`boolean\`\n\n${fence("js", "run({silent: true});")}`,
  found: ["silent>quiet", "silent>quiet"],
});

form("fixes a field of an options interface", {
  project: NPM,
  code: [
    "index.ts",
    "export interface Options {\n  /** Where */\n  cwd?: string;\n  /** Skip these */\n  exclude?: string[];\n}\nexport function run(o: Options) { return o.exclude; }\n",
  ],
  edit: ["exclude", "ignore"],
  doc: `Pass \`exclude\` to skip files.\n\n${fence("js", "run({\n  exclude: ['a'],\n});")}`,
  found: ["exclude>ignore", "exclude>ignore"],
});

form("fixes an export and its import", {
  project: NPM,
  code: ["index.js", "export function parse(text) { return text.split(','); }\nexport function format() {}\n"],
  edit: ["parse", "decode"],
  doc: fence("js", "import { parse } from 'tool';\nparse('a,b');"),
  found: ["parse>decode", "parse>decode"],
});

form("fixes a method", {
  project: NPM,
  code: ["index.js", "export class Client {\n  connect(url) {\n    return open(url);\n  }\n  close() {}\n}\n"],
  edit: ["connect", "start"],
  doc: fence("js", "import {Client} from 'tool';\nconst client = new Client();\nclient.connect('x');"),
  found: ["connect>start"],
});

form("fixes an event's name", {
  project: NPM,
  code: ["index.js", "export class C {\n  go() { this.emit('rateLimit', 1); }\n}\n"],
  edit: ["rateLimit", "throttled"],
  doc: fence("js", "c.on('rateLimit', f);"),
  found: ["rateLimit>throttled"],
});

form("fixes a Python function", {
  project: PYTHON,
  code: ["tool/core.py", "def load(path):\n    return open(path).read()\n"],
  edit: ["load", "read_file"],
  doc: fence("python", "import tool\ntool.load('x')"),
  found: ["load>read_file"],
});

form("fixes a Python class and its import", {
  project: PYTHON,
  code: ["tool/core.py", "class Session:\n    pass\n"],
  edit: ["Session", "Client"],
  doc: fence("python", "from tool import Session\ns = Session()"),
  found: ["Session>Client", "Session>Client"],
});

form("fixes a keyword argument", {
  project: PYTHON,
  code: ["tool/core.py", "def get(url, verify=True):\n    return check(url, verify)\n"],
  edit: ["verify", "ssl"],
  doc: fence("python", "tool.get('x', verify=False)"),
  found: ["verify>ssl"],
});

form("fixes a property", {
  project: PYTHON,
  code: ["tool/core.py", "class Response:\n    @property\n    def is_ok(self):\n        return True\n"],
  edit: ["is_ok", "is_success"],
  doc: "Check `response.is_ok`.",
  found: ["is_ok>is_success"],
});

form("fixes a Go function", {
  project: GO,
  code: ["tool.go", "package tool\n\n// Open opens.\nfunc Open(path string) error { return nil }\n"],
  edit: ["Open", "Connect"],
  doc: fence("go", 'err := tool.Open("x")'),
  found: ["Open>Connect"],
});

form("fixes a Go field", {
  project: GO,
  code: ["tool.go", "package tool\n\ntype Options struct {\n\tDebug bool\n\tName string\n}\n"],
  edit: ["Debug", "Verbose"],
  doc: fence("go", "o := tool.Options{\n\tDebug: true,\n}"),
  found: ["Debug>Verbose"],
});

form("fixes a YAML tag", {
  project: GO,
  code: [
    "tool.go",
    'package tool\n\ntype Config struct {\n\tSkip []string `yaml:"skip"`\n\tName string `yaml:"name"`\n}\n',
  ],
  edit: ['"skip"', '"exclude"'],
  doc: fence("yaml", "name: x\nskip:\n  - a"),
  found: ["skip>exclude"],
});

form("fixes a serde field", {
  project: RUST,
  code: [
    "src/config.rs",
    "#[derive(Deserialize)]\npub struct Config {\n    pub header: String,\n    pub body: String,\n}\n",
  ],
  edit: ["header", "title"],
  doc: fence("toml", '[changelog]\nheader = "x"\nbody = "y"'),
  found: ["header>title"],
});

form("fixes a method in a Rust chain", {
  project: RUST,
  code: ["src/lib.rs", "pub struct B;\nimpl B {\n    pub fn timeout(self, t: u8) -> Self { self }\n}\n"],
  edit: ["timeout", "deadline"],
  doc: fence("rust", "let b = tool::B::new()\n    .timeout(3);"),
  found: ["timeout>deadline"],
});

form("fixes a method in a Java chain", {
  project: JAVA,
  code: [
    `${ACME}Builder.java`,
    "package com.acme;\npublic class Builder {\n  public Builder logger(Log l) { return this; }\n  public Tool build() { return null; }\n}\n",
  ],
  edit: ["logger", "writer"],
  doc: fence("java", "Tool t = new Builder()\n    .logger(log)\n    .build();"),
  found: ["logger>writer"],
});

form("fixes an annotation", {
  project: JAVA,
  code: [`${ACME}Named.java`, "package com.acme;\npublic @interface Named {\n  String value();\n}\n"],
  edit: ["Named", "Param"],
  doc: `Use \`@Named\` on arguments.\n\n${fence("java", 'void f(@Named("x") String x);')}`,
  found: ["Named>Param", "Named>Param"],
});

form("fixes a click command", {
  project: PYTHON,
  code: [
    "tool/cli.py",
    "import click\n@click.group()\ndef main():\n    pass\n@main.command()\ndef sync():\n    '''Sync it.'''\n",
  ],
  edit: ["def sync", "def pull"],
  doc: fence("sh", "$ tool sync"),
  found: ["sync>pull"],
});

form("fixes a cobra command", {
  project: GO,
  code: [
    "main.go",
    'package main\nimport "github.com/spf13/cobra"\nvar root = &cobra.Command{Use: "tool"}\nvar c = &cobra.Command{Use: "dump [file]", Short: "Write it out"}\nfunc main() { root.AddCommand(c) }\n',
  ],
  edit: ["dump", "export"],
  doc: "Run `tool dump` to save.",
  found: ["dump>export"],
});

form("fixes a short flag beside its long form", {
  project: NPM,
  code: ["cli.js", "import {program} from 'commander';\nprogram.option('-p, --port <n>', 'port').parse();\n"],
  edit: ["-p,", "-P,"],
  doc: "- `-p, --port <n>`: the port",
  found: ["-p>-P"],
});

form("fixes a flag's choice", {
  project: PYTHON,
  code: [
    "tool/cli.py",
    "import argparse\ndef main():\n    p = argparse.ArgumentParser()\n    p.add_argument('--format', choices=['plain', 'json'])\n",
  ],
  edit: ["plain", "text"],
  doc: fence("sh", "tool --format plain"),
  found: ["plain>text"],
});

form("fixes the second of two make targets", {
  code: ["Makefile", "lint:\n\truff .\n\nbuild:\n\tgo build\n"],
  edit: ["lint:", "check:"],
  doc: fence("sh", "make build lint"),
  found: ["lint>check"],
});

form("fixes an everyday npm script, for contributors", {
  code: ["package.json", '{\n  "name": "tool",\n  "scripts": {\n    "dev": "vite",\n    "b": "x"\n  }\n}\n'],
  edit: ['"dev"', '"start"'],
  doc: `## Development\n\n${fence("sh", "npm run dev")}`,
  found: ["dev>start"],
});

form("fixes an unusual npm script, anywhere", {
  code: ["package.json", '{\n  "name": "tool",\n  "scripts": {\n    "bench": "node b.js",\n    "b": "x"\n  }\n}\n'],
  edit: ['"bench"', '"benchmark"'],
  doc: "## Benchmarks\n\nRun `npm run bench`.",
  found: ["bench>benchmark"],
});

form("fixes a Taskfile's task", {
  code: ["Taskfile.yml", "version: 3\ntasks:\n  docs:\n    cmds: [mkdocs serve]\n"],
  edit: ["  docs:", "  website:"],
  doc: fence("sh", "task docs"),
  found: ["docs>website"],
});

form("fixes the Go version", {
  code: ["go.mod", "module x.com/t\n\ngo 1.21\n"],
  edit: ["1.21", "1.22"],
  doc: "You need Go 1.21 or later.",
  found: ["1.21>1.22"],
});

form("fixes an Action's output", {
  code: ["action.yml", "name: t\noutputs:\n  url:\n    description: the link\nruns:\n  using: node20\n  main: i.js\n"],
  edit: ["  url:", "  link:"],
  doc: fence("yaml", "- uses: acme/tool@v1\n  id: t\n- run: echo ${{ steps.t.outputs.url }}"),
  found: ["url>link"],
});

form("fixes a key that is spelled with dashes", {
  project: PYTHON,
  code: ["tool/core.py", "class Config:\n    line_length: int = 79\n    other_thing: int = 2\n"],
  edit: ["line_length", "max_width"],
  doc: fence("toml", "[tool.tool]\nline-length = 100"),
  found: ["line-length>max-width"],
});

form("fixes a name in an HTML table", {
  project: NPM,
  code: ["index.ts", "export interface Options {\n  maxDepth?: string;\n}\n"],
  edit: ["maxDepth", "depthLimit"],
  doc: "<table><tr><td><code>maxDepth</code></td></tr></table>",
  found: ["maxDepth>depthLimit"],
});

form("fixes a name that a Go method returns", {
  project: GO,
  code: ["rule.go", 'package tool\n\nfunc (r *Rule) Name() string {\n\treturn "lock-by-copy"\n}\n'],
  edit: ["lock-by-copy", "lock-by-value"],
  doc: "- `lock-by-copy`: warns of copied locks",
  found: ["lock-by-copy>lock-by-value"],
});
