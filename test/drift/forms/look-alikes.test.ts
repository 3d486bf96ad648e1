import { lines } from "../support.ts";
import { ACME, fence, form, GO, JAVA, NPM, PYTHON } from "./support.ts";

form("a call that is given a function declares nothing", {
  project: NPM,
  code: ["index.js", lines("export function run(job) {", "  setTimeout(() => {", "    job();", "  });", "}")],
  edit: { "index.js": lines("export function run(job) {", "  job();", "}") },
  doc: fence("js", "const timer = setTimeout(() => stop(), 50);"),
  found: [],
});

form("a keyword argument of another library's method declares nothing", {
  project: PYTHON,
  code: [
    "tool/core.py",
    lines("def search(rows, text):", "    return rows.filter(", "        title__has=text,", "    )"),
  ],
  edit: ["title__has", "title__like"],
  doc: fence("python", 'found = Row.objects.filter(title__has="a")'),
  found: [],
});

form("a class that the code imported is not its own", {
  project: JAVA,
  code: [
    `${ACME}Tag.java`,
    lines("import java.io.RandomAccessFile;", "public class Tag {", "\tRandomAccessFile file = open();", "}"),
  ],
  edit: { [`${ACME}Tag.java`]: lines("public class Tag {", "}") },
  doc: fence("java", 'RandomAccessFile out = new RandomAccessFile("art", "rw");'),
  found: [],
});

form("a removed option is not another type's function", {
  project: NPM,
  code: ["index.ts", lines("export interface Options {", "  clean?: boolean;", "  wide?: boolean;", "}")],
  edit: ["  clean?: boolean;\n", ""],
  doc: `| Option | Effect |\n| - | - |\n| \`clean\` | Strips tags |\n\n${fence("js", "Purifier.clean(html);")}`,
  found: ["clean"],
});

form("a tutorial may call what an earlier section defined", {
  project: PYTHON,
  code: ["tool/core.py", lines("def get_store():", "    return {}", "", "def run():", "    pass")],
  edit: ["def get_store():\n    return {}\n", ""],
  doc: `## One\n\n${fence("python", "def get_store():\n    return {}")}\n## Two\n\n${fence("python", "show(get_store())")}`,
  found: [],
});

const COMPOSER = '{ "name": "acme/tool", "require": { "php": ">=7.2" } }\n';

form("a list that has the new minimum too is about several releases", {
  code: ["composer.json", COMPOSER],
  edit: ["7.2", "8.1"],
  doc: "- The third edition works with PHP 8.1 or above.\n- The second works with PHP 7.2 or above.",
  found: [],
});

form("a list of requirements with the old minimum alone is stale", {
  code: ["composer.json", COMPOSER],
  edit: ["7.2", "8.1"],
  doc: "- PHP 7.2 or above\n- MySQL 8.1 or above",
  found: ["7.2>8.1"],
});

form("a name that links to an old release's code is about that release", {
  project: NPM,
  code: ["index.js", "export class MailHandler {}\nexport class FileHandler {}\n"],
  edit: ["export class MailHandler {}\n", ""],
  doc: "- [`MailHandler`](https://github.com/acme/tool/blob/2.x/index.js): sends mail",
  found: [],
});

form("the release in which something began stays", {
  project: PYTHON,
  code: ["tool/core.py", 'RELEASE_NAME = "2.0.0b1"\n'],
  edit: ["2.0.0b1", "2.0.0"],
  doc: "Since version `2.0.0b1`, graphs can be filtered.",
  found: [],
  hints: [],
});

form("a PHP class that moved into its namespace's folder is imported as before", {
  project: { "composer.json": COMPOSER },
  code: ["src/Timer.php", "<?php\nnamespace Clock;\nclass Timer {}\n"],
  edit: { "src/Clock/Timer.php": "<?php\nnamespace Clock;\nclass Timer {}\n" },
  doc: fence("php", "$timer = new Clock\\Timer();"),
  found: [],
});

form("a recipe that moved into an imported file still runs", {
  code: ["justfile", "infra-up:\n    docker compose up\n\nlint:\n    ruff .\n"],
  edit: { justfile: "import 'infra.just'\n\nlint:\n    ruff .\n", "infra.just": "infra-up:\n    docker compose up\n" },
  doc: fence("sh", "just infra-up"),
  found: [],
});

form("a sample's value is not the default that the code declares", {
  project: {
    ...GO,
    "config.go": 'package tool\n\ntype Config struct {\n\tMaxConn int `yaml:"max_conn" default:"10"`\n}\n',
  },
  code: ["deploy/config.yml", "db:\n  max_conn: 2\n"],
  edit: ["2", "1"],
  doc: "| Key | Default |\n| - | - |\n| `max_conn` | `2` |",
  found: [],
});

form("a dependency's snippet keeps the last release", {
  code: [
    "pom.xml",
    "<project>\n<groupId>com.acme</groupId>\n<artifactId>tool</artifactId>\n<version>0.7.2</version>\n</project>\n",
  ],
  edit: ["0.7.2", "0.7.3-SNAPSHOT"],
  doc: fence("xml", "<groupId>com.acme</groupId>\n<artifactId>tool</artifactId>\n<version>0.7.2</version>"),
  found: [],
});

form("a method that became a function gets no fix", {
  project: GO,
  code: [
    "tool.go",
    "package tool\n\ntype Store struct{}\n\n// SetKeyMark sets the mark between the parts of a key.\nfunc (s *Store) SetKeyMark(mark string) {\n\tuse(mark)\n}\n",
  ],
  edit: ["func (s *Store) SetKeyMark", "func KeyMark"],
  doc: fence("go", 's.SetKeyMark("::")'),
  found: ["SetKeyMark"],
});

form("a copy in an archive is not where a file went", {
  code: ["db/model.sql", "create table users (id int);\n"],
  edit: { "db/archive/model.sql": "create table users (id int);\n" },
  doc: "Edit [the model](db/model.sql).",
  found: ["db/model.sql"],
});

form("only a renamed folder is stale in a tree, and not what moved with it", {
  project: { "a.txt": "a", "b.txt": "b", "c.txt": "c", "d.txt": "d" },
  code: ["lib/date.js", "export const day = 1;\n"],
  edit: { "utils/date.js": "export const day = 1;\n" },
  doc: fence("", "├── a.txt\n├── b.txt\n├── c.txt\n├── d.txt\n└── lib\n    └── date.js"),
  found: ["lib>utils"],
});

form("a label set off by underscores is read without them", {
  project: NPM,
  code: ["index.js", "export function open(options) {\n  return options.datePattern;\n}\n"],
  edit: ["options.datePattern", "null"],
  doc: "* __datePattern:__ How files are named.",
  found: ["datePattern"],
});

const HOOK = "package mail\n\nfunc NewHook(key string) int {\n\treturn 1\n}\n";

form("a function of a package that the example imports from elsewhere is not the project's", {
  project: GO,
  code: ["hooks/mail/mail.go", HOOK],
  edit: {},
  doc: fence("go", 'import (\n\t"example.org/log-mail-hook"\n)\n\nadd(mail.NewHook("key"))'),
  found: [],
});

form("a function of the project's own package is", {
  project: GO,
  code: ["hooks/mail/mail.go", HOOK],
  edit: { "hooks/mail/mail.go": "package mail\n" },
  doc: fence("go", 'import (\n\t"github.com/acme/tool/hooks/mail"\n)\n\nadd(mail.NewHook("key"))'),
  found: ["NewHook"],
});

form("a title in a data file is no key of the project's", {
  code: ["portal/sidebars.json", '{\n  "CarrierPigeon": ["a"],\n  "Other": ["b"]\n}\n'],
  edit: ['  "CarrierPigeon": ["a"],\n', ""],
  doc: "Similar libraries:\n\n* CarrierPigeon",
  found: [],
});

const SCRIPT = lines(
  "def show(entry):",
  "    entry.prepare(now)",
  "    text = json.dumps(entry.data)",
  "    return text.strip()",
);

form("a copied line that now takes another variable gets no fix", {
  project: PYTHON,
  code: ["tool/core.py", SCRIPT],
  edit: ["entry.data", "fields"],
  doc: fence("python", SCRIPT),
  found: ["text = json.dumps(entry.data)"],
});

const SERVER =
  'package main\n\nimport (\n\t"example.org/client/gauges"\n)\n\nfunc main() {\n\tserve.Handle("/gauges", show)\n}\n';

form("a package's address does not keep a route of that name alive", {
  project: GO,
  code: ["main.go", SERVER],
  edit: ['"/gauges"', '"/metrics"'],
  doc: "- `GET /gauges` returns the figures",
  found: ["/gauges"],
});
