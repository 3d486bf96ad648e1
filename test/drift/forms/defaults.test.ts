import { ACME, fence, form, GO, JAVA, NPM, PYTHON, RUST } from "./support.ts";

form("finds a changed default: a constant behind a destructured option", {
  project: NPM,
  code: ["index.js", "const DEFAULT_TIMEOUT = 3000;\nexport function get(url, {timeout = DEFAULT_TIMEOUT} = {}) {}\n"],
  edit: ["3000", "5000"],
  doc: "### timeout\n\nType: `number`\\\nDefault: `3000`",
  found: ["3000>5000"],
});

form("finds a changed default: a destructured option, under its heading", {
  project: NPM,
  code: ["index.js", "export function get(url, {retries = 2, timeout = 10} = {}) {}\n"],
  edit: ["retries = 2", "retries = 3"],
  doc: "##### retries\n\nType: `number`<br>\nDefault: `2`\n\n##### timeout\n\nDefault: `10`",
  found: ["2>3"],
});

form("finds a changed default: a fallback after ||", {
  project: NPM,
  code: ["index.js", "export function get(opts) {\n  const port = opts.port || 8080;\n}\n"],
  edit: ["8080", "3000"],
  doc: "* `port` (Number): the port, `8080` by default",
  found: ["8080>3000"],
});

form("finds a changed default: a variable's fallback after ??", {
  project: NPM,
  code: ["index.js", "const port = Number(process.env.PORT ?? 8080);\n"],
  edit: ["8080", "3000"],
  doc: "| Variable | Default |\n|--|--|\n| `PORT` | `8080` |",
  found: ["8080>3000"],
});

form("finds a changed default: a fallback in a test for undefined", {
  project: NPM,
  code: ["index.js", "export function f(o) {\n  this.limit = o.limit === undefined ? 100 : o.limit;\n}\n"],
  edit: ["100", "250"],
  doc: "- `limit` (default: `100`)",
  found: ["100>250"],
});

form("finds a changed default: a fallback in a test of the type", {
  project: NPM,
  code: ["index.js", "export function f(o) {\n  const limit = typeof o.limit === 'number' ? o.limit : 100;\n}\n"],
  edit: ["100", "250"],
  doc: "- `limit` (default: `100`)",
  found: ["100>250"],
});

form("finds a changed default: a heading that names the options object", {
  project: NPM,
  code: ["index.js", "const defaults = {\n  strict: false,\n  deep: false,\n};\n"],
  edit: ["strict: false", "strict: true"],
  doc: "#### options.strict\n\nType: `boolean`\nDefault: `false`\n\n#### options.deep\n\nDefault: `false`",
  found: ["false>true"],
});

form("finds a changed default: a list", {
  project: NPM,
  code: ["index.js", "const defaults = {\n  extensions: ['js', 'jsx'],\n};\n"],
  edit: ["'jsx']", "'jsx', 'ts']"],
  doc: "### extensions\n\nDefault: `['js', 'jsx']`",
  found: ["['js', 'jsx']>['js', 'jsx', 'ts']"],
});

form("finds a changed default: a default in a nested list item", {
  project: NPM,
  code: ["index.js", "const defaults = {\n  depth: 2,\n  width: 2,\n};\n"],
  edit: ["depth: 2", "depth: 4"],
  doc: "- `depth`\n  - Type: number\n  - Default: `2`\n- `width`\n  - Default: `2`",
  found: ["2>4"],
});

form("finds a changed default: null that gains a value", {
  project: NPM,
  code: ["index.js", "const defaults = {\n  depth: null,\n};\n"],
  edit: ["null", "4"],
  doc: "### depth\n\nDefault: `null`",
  found: ["null>4"],
});

form("finds a changed default: Infinity that becomes a number", {
  project: NPM,
  code: ["index.js", "const defaults = {\n  concurrency: Infinity,\n};\n"],
  edit: ["Infinity", "8"],
  doc: "### concurrency\n\nDefault: `Infinity`",
  found: ["Infinity>8"],
});

form("finds a changed default: a number that becomes Infinity, which gets no fix", {
  project: NPM,
  code: ["index.js", "const defaults = {\n  concurrency: 8,\n};\n"],
  edit: ["8", "Infinity"],
  doc: "### concurrency\n\nDefault: `8`",
  found: ["8"],
});

form("finds a changed default: commander's pasted help", {
  project: NPM,
  code: ["cli.js", "import {program} from 'commander';\nprogram.option('-p, --port <n>', 'port', '80').parse();\n"],
  edit: ["'80'", "'81'"],
  doc: fence("", '  -p, --port <n>  port (default: "80")'),
  found: ["80>81"],
});

form("finds a changed default: a Python keyword argument", {
  project: PYTHON,
  code: ["tool/core.py", "def fetch(url, timeout: float = 5.0, retries: int = 3):\n    pass\n"],
  edit: ["5.0", "10.0"],
  doc: "* **timeout** - seconds to wait. Defaults to `5.0`.",
  found: ["5.0>10.0"],
});

form("finds a changed default: a signature in a heading", {
  project: PYTHON,
  code: ["tool/core.py", "def fetch(url, timeout=5, retries=3):\n    pass\n"],
  edit: ["timeout=5", "timeout=10"],
  doc: "### `fetch(url, timeout=5, retries=3)`\n\nGets it.",
  found: ["5>10"],
});

form("finds a changed default: argparse over several lines", {
  project: PYTHON,
  code: [
    "tool/cli.py",
    "import argparse\ndef main():\n    p = argparse.ArgumentParser()\n    p.add_argument(\n        '--workers',\n        type=int,\n        default=4,\n    )\n",
  ],
  edit: ["=4", "=8"],
  doc: "* `--workers <int>` - Worker count. **Default:** *4*.",
  found: ["4>8"],
});

form("finds a changed default: a dataclass field under a heading in words", {
  project: PYTHON,
  code: ["tool/core.py", "class Settings:\n    line_length: int = 79\n"],
  edit: ["79", "88"],
  doc: "## Line Length\n\n**Type:** Int  \n**Default:** `79`  \n",
  found: ["79>88"],
});

form("finds a changed default: os.environ.get", {
  project: PYTHON,
  code: ["tool/core.py", "import os\nLEVEL = os.environ.get('TOOL_LEVEL', 'info')\n"],
  edit: ["'info'", "'warn'"],
  doc: "`TOOL_LEVEL` sets the level (default `info`).",
  found: ["info>warn"],
});

form("finds a changed default: dict.get", {
  project: PYTHON,
  code: ["tool/core.py", "def f(config):\n    return config.get('indent', 4)\n"],
  edit: [", 4", ", 2"],
  doc: "- `indent`: defaults to 4",
  found: ["4>2"],
});

form("finds a changed default: a Go constant, named in words", {
  project: GO,
  code: ["main.go", "package main\n\nconst (\n\tdefaultPort = 8080\n)\n"],
  edit: ["8080", "9090"],
  doc: "The default port is 8080.",
  found: ["8080>9090"],
});

form("finds a changed default: a Go duration", {
  project: GO,
  code: [
    "main.go",
    'package main\nimport "flag"\nvar t = flag.Duration("timeout", 30*time.Second, "wait")\nfunc main() {}\n',
  ],
  edit: ["30*", "60*"],
  doc: fence("", "  -timeout duration\n    \twait (default 30s)"),
  found: ["30>60"],
});

form("finds a changed default: a Go struct literal", {
  project: GO,
  code: ["cfg.go", "package tool\nfunc New() *Config {\n\treturn &Config{\n\t\tMaxRetries: 3,\n\t}\n}\n"],
  edit: ["3,", "5,"],
  doc: "| Option | Default |\n|--|--|\n| `max_retries` | 3 |",
  found: ["3>5"],
});

form("finds a changed default: an envDefault tag", {
  project: GO,
  code: ["cfg.go", 'package tool\ntype Config struct {\n\tPort int `env:"PORT" envDefault:"3000"`\n}\n'],
  edit: ["3000", "4000"],
  doc: "| Variable | Default |\n|--|--|\n| `PORT` | 3000 |",
  found: ["3000>4000"],
});

form("finds a changed default: viper.SetDefault", {
  project: GO,
  code: ["cfg.go", 'package tool\nfunc f() {\n\tviper.SetDefault("poll.interval", 300)\n}\n'],
  edit: ["300", "600"],
  doc: "### `poll.interval`\n\nDefault: 300",
  found: ["300>600"],
});

form("finds a changed default: a go-flags tag", {
  project: GO,
  code: ["cfg.go", 'package tool\ntype O struct {\n\tThreads int `long:"threads" default:"4" description:"n"`\n}\n'],
  edit: ['"4"', '"8"'],
  doc: fence("", "      --threads=  n (default: 4)"),
  found: ["4>8"],
});

form("finds a changed default: clap's default_value_t", {
  project: RUST,
  code: [
    "src/main.rs",
    "use clap::Parser;\n#[derive(Parser)]\nstruct A {\n    /// Port\n    #[arg(long, default_value_t = 5000)]\n    port: u16,\n}\n",
  ],
  edit: ["5000", "6000"],
  doc: fence("", "      --port <PORT>  Port [default: 5000]"),
  found: ["5000>6000"],
});

form("finds a changed default: Rust's impl Default", {
  project: RUST,
  code: [
    "src/lib.rs",
    'impl Default for Config {\n    fn default() -> Self {\n        Self {\n            symbol: "x ",\n            truncation_length: 3,\n        }\n    }\n}\n',
  ],
  edit: [": 3", ": 5"],
  doc: "| Option | Default | Description |\n|--|--|--|\n| `truncation_length` | `3` | The length. |",
  found: ["3>5"],
});

form("finds a changed default: a serde default function", {
  project: RUST,
  code: ["src/lib.rs", "fn default_max_size() -> usize {\n    1024\n}\n"],
  edit: ["1024", "2048"],
  doc: "- `max_size`: default `1024`",
  found: ["1024>2048"],
});

form("finds a changed default: a Java field", {
  project: JAVA,
  code: [`${ACME}Config.java`, "package com.acme;\npublic class Config {\n  private int maxPoolSize = 10;\n}\n"],
  edit: ["10", "20"],
  doc: "&#128290;``maxPoolSize``<br/>\nThe size of the pool.\n*Default: 10*",
  found: ["10>20"],
});

form("finds a changed default: a Java constant with separators", {
  project: JAVA,
  code: [
    `${ACME}Config.java`,
    "package com.acme;\npublic class Config {\n  private static final long DEFAULT_IDLE_TIMEOUT = 600_000L;\n}\n",
  ],
  edit: ["600_", "300_"],
  doc: "| `idleTimeout` | Idle time. Default: 600000 |\n|--|--|",
  found: ["600000>300000"],
});

form("finds a changed default: a Java enum value", {
  project: JAVA,
  code: [`${ACME}Config.java`, "package com.acme;\npublic class Config {\n  private Level level = Level.DEBUG;\n}\n"],
  edit: ["DEBUG", "WARN"],
  doc: "- `level`: default `DEBUG`",
  found: ["DEBUG>WARN"],
});

form("finds a changed default: an Action's input, in a comment of the example", {
  code: [
    "action.yml",
    "name: t\ninputs:\n  depth:\n    description: how deep\n    default: 1\nruns:\n  using: node20\n  main: i.js\n",
  ],
  edit: ["default: 1", "default: 0"],
  doc: fence("yaml", "- uses: acme/tool@v1\n  with:\n    # how deep\n    # Default: 1\n    depth: ''"),
  found: ["1>0"],
});

form("finds a changed default: a file of defaults", {
  project: NPM,
  code: ["config/defaults.json", '{\n  "git": {\n    "push": true,\n    "tag": true\n  }\n}\n'],
  edit: ['"push": true', '"push": false'],
  doc: "| Option | Default |\n|--|--|\n| `git.push` | `true` |\n| `git.tag` | `true` |",
  found: ["true>false"],
});

form("finds a changed default: a shell fallback", {
  code: ["run.sh", '#!/bin/sh\nPORT="${TOOL_PORT:-8080}"\n'],
  edit: ["8080", "9090"],
  doc: "| Name | Default |\n|--|--|\n| `TOOL_PORT` | `8080` |",
  found: ["8080>9090"],
});

form("finds a changed default: a Dockerfile's ENV", {
  code: ["Dockerfile", "FROM x\nENV TOOL_PORT=8080\n"],
  edit: ["8080", "9090"],
  doc: "| Name | Default |\n|--|--|\n| `TOOL_PORT` | `8080` |",
  found: ["8080>9090"],
});

form("finds a changed default: a list that is introduced as the defaults", {
  project: NPM,
  code: ["index.js", "const defaults = {\n  strict: false,\n};\n"],
  edit: ["false", "true"],
  doc: "The options and their defaults:\n\n- `strict`: `false`. Whether to fail.",
  found: ["false>true"],
});
