const npm = { "package.json": '{"name": "t", "bin": "dist/cli.js"}' };
const python = { "pyproject.toml": '[project]\nname = "t"\n[project.scripts]\nt = "t.cli:main"', "t/__init__.py": "" };
const go = { "go.mod": "module x.io/t" };
const cargo = { "Cargo.toml": '[package]\nname = "t"' };

/** A small project for each framework, laid out as real ones are, with the command line that it gives. */
export const CLI_PROJECTS: [string, Record<string, string>, string[]][] = [
  [
    "commander",
    {
      ...npm,
      "src/cli.ts": `import { Command, Option } from "commander"; import { register } from "./serve.js";
        const program = new Command().description("Does things").option("-q, --quiet", "Say less");
        program.addOption(new Option("--mode <m>", "Mode").choices(["a", "b"]).default("a").env("MODE"));
        register(program);`,
      "src/serve.ts": `const PORT = 80; export function register(cli) {
        cli.command("serve <dir> [files...]").alias("s").option("-p, --port <n>", "Port", parseInt, PORT).option("--at <d>", "At", now()); }`,
      "scripts/release.js": `import { program } from "commander"; program.option("--dry", "Dry");`,
    },
    [
      "?",
      "? --dry # Dry",
      "t # Does things",
      "t --mode <m> {a,b} =a $MODE # Mode",
      "t --quiet,-q # Say less",
      "t serve --at <d> # At",
      "t serve --port,-p <n> =80 # Port",
      "t serve <dir> [files]... (s)",
    ],
  ],
  [
    "yargs",
    {
      ...npm,
      "src/cli.ts": `import yargs from "yargs"; import * as get from "./get.js"; import { put } from "./put.js";
        yargs(args).option("dry-run", { type: "boolean", describe: "Dry" }).alias("d", "dry-run").command(get).command(put)
          .command("rm <id>", "Remove", (y) => y.option("depth", { type: "number", default: 1 }), run);`,
      "src/get.ts": `export const command = "get"; export const describe = "Get"; export const builder = { all: { type: "boolean" } }; export function handler() {}`,
      "src/put.ts": `export const put = { command: ["put [x]", "p"], describe: false, builder: (y) => y.option("to", { type: "string", demandOption: true }), handler() {} };`,
    },
    [
      "t",
      "t --dry-run,--dryRun,-d # Dry",
      "t get # Get",
      "t get --all",
      "t put --to <string> required",
      "t put [x] (p) hidden",
      "t rm --depth <number> =1",
      "t rm <id> # Remove",
    ],
  ],
  [
    "meow",
    {
      ...npm,
      "src/cli.js": `import meow from "meow"; meow(\`
        Usage
          $ t <input>

        Options
          --out-dir, -o <dir>  Where to
                               write
          --no-yarn            Skip Yarn
        \`, { flags: { outDir: { type: "string", shortFlag: "o" }, yarn: { type: "boolean", default: true } } });`,
    },
    ["t --no-yarn,--yarn # Skip Yarn", "t --out-dir,-o <dir> # Where to write", "t <input>"],
  ],
  [
    "parseArgs",
    {
      ...npm,
      "src/cli.js": `import { parseArgs } from "node:util"; const options = { out: { type: "string", short: "o", default: "x" } }; parseArgs({ options });`,
    },
    ["t", "t --out,-o <string> =x"],
  ],
  [
    "argparse",
    {
      ...python,
      "t/cli.py": `import argparse\nfrom t import get\ndef main():
  shared = argparse.ArgumentParser(add_help=False)
  shared.add_argument("--color", action=argparse.BooleanOptionalAction)
  parser = argparse.ArgumentParser(description="Does things")
  parser.add_argument_group("g").add_argument("-n", default=os.getenv("T_N", 3), help="Count (default: %(default)s)")
  commands = parser.add_subparsers()
  def add(name, *, help):
    return commands.add_parser(name, help=help, parents=[shared])
  p = add("one", help="One")
  p.add_argument("--x", action="store_true", help=argparse.SUPPRESS)
  p = add("two", help="Two")
  p.add_argument("files", nargs="*")
  get.register(commands)`,
      "t/get.py": `def register(commands):\n  p = commands.add_parser("get", aliases=["g"])\n  p.add_argument("--to", choices=["a"], help=f"Where. Default: {cwd()}")`,
    },
    [
      "t # Does things",
      "t -n <N> =3 $T_N # Count (default: 3)",
      "t get (g)",
      "t get --to <TO> {a} # Where.",
      "t one # One",
      "t one --color,--no-color",
      "t one --x hidden",
      "t two --color,--no-color",
      "t two [files]... # Two",
    ],
  ],
  [
    "click",
    {
      ...python,
      "t/cli.py": `import click\nfrom .db import db\n@click.group()\ndef main():\n  """Does things."""\nmain.add_command(db, "database")`,
      "t/db.py": `import click\nverbose = click.option("-v", "--verbose", count=True)\n@click.group\ndef db(): ...
@db.command()\n@verbose\n@click.argument("name")\n@click.option("--kind", type=click.Choice(["a", "b"]), envvar="KIND")\n@click.option("--api-key", default="hunter2")\ndef drop_all(): ...`,
    },
    [
      "t # Does things.",
      "t database",
      "t database drop-all --api-key <TEXT>",
      "t database drop-all --kind <CHOICE> {a,b} $KIND",
      "t database drop-all --verbose,-v",
      "t database drop-all <NAME>",
    ],
  ],
  [
    "typer",
    {
      ...python,
      "t/cli.py": `import typer\nfrom t import users\nmain = typer.Typer(help="Does things")\nmain.add_typer(users.app, name="users")`,
      "t/users.py": `import typer\napp = typer.Typer()\n@app.command()
def add_user(ctx: typer.Context, name: str, dry_run: bool = False, age: Annotated[int, typer.Option("--years", "-y", help="Age")] = 3, to: str = typer.Option(...)):\n  """Add one."""`,
    },
    [
      "t # Does things",
      "t users",
      "t users add-user --dry-run,--no-dry-run =false",
      "t users add-user --to <TEXT> required",
      "t users add-user --years,-y <INTEGER> =3 # Age",
      "t users add-user <NAME> # Add one.",
    ],
  ],
  [
    "typer with one command",
    {
      ...python,
      "t/cli.py": `import typer\nmain = typer.Typer()\n@main.command()\ndef run(count: int = 1):\n  """Runs."""`,
    },
    ["t # Runs.", "t --count <INTEGER> =1"],
  ],
  [
    "cobra",
    {
      ...go,
      "main.go": `package main\nimport "x.io/t/cmd"\nfunc main() { cmd.Execute() }`,
      "cmd/root.go": `package cmd\nimport "github.com/spf13/cobra"\nconst wait = 5 * time.Second\nvar root = &cobra.Command{Use: "t", Short: "Does things"}`,
      "cmd/get.go": `package cmd\nimport "github.com/spf13/cobra"\nfunc init() { root.AddCommand(newGet()) }
func newGet() *cobra.Command {\nc := &cobra.Command{Use: "get [flags] NAME", Aliases: []string{"g"}}\no.addFlags(c.Flags())\nc.Flags().MarkHidden("old")\nreturn c\n}`,
      "cmd/options.go": `package cmd\nimport "github.com/spf13/pflag"\nfunc (o *options) addFlags(fs *pflag.FlagSet) {\nfs.DurationVarP(&o.w, "wait", "w", wait, "Wait")\nfs.Bool("old", false, "")\n}`,
    },
    ["t # Does things", "t get --old =false hidden", "t get --wait,-w <duration> =5s # Wait", "t get <NAME> (g)"],
  ],
  [
    "Go's flag",
    {
      ...go,
      "main.go":
        'package main\nimport "flag"\nvar out = flag.String("out", "a", "the `file` to write")\nfunc main() {\nget := flag.NewFlagSet("get", 0)\nget.Int("n", 1, "Count")\nswitch os.Args[1] {\ncase "get":\n}\n}',
    },
    ["t", "t -out,--out <file> =a # the file to write", "t get", "t get -n,--n <int> =1 # Count"],
  ],
  [
    "urfave/cli",
    {
      ...go,
      "main.go": `package main\nimport "github.com/urfave/cli/v2"\nvar shared = []cli.Flag{&cli.BoolFlag{Name: "force", Aliases: []string{"f"}}}
func main() {\napp := cli.NewApp()\napp.Flags = []cli.Flag{&cli.StringFlag{Name: "url", Value: "u", EnvVars: []string{"URL"}}}\napp.Commands = []*cli.Command{{Name: "up", Usage: "Up", Flags: shared}}\n}`,
    },
    ["t", "t --url <value> =u $URL", "t up # Up", "t up --force,-f"],
  ],
  [
    "clap's derive",
    {
      ...cargo,
      "src/main.rs": `mod get; use clap::Parser;\n/// Does things.\n#[derive(Parser)] struct Cli {
        /// The path.\n#[arg(short, long, env)] commit_path: Option<PathBuf>, #[command(subcommand)] command: Command }
        #[derive(clap::Subcommand)] enum Command {\n/// Get all\n#[command(alias = "g")] GetAll(get::Get), Rm { ids: Vec<u8> } }`,
      "src/get.rs": `#[derive(clap::Args)] pub struct Get { #[arg(long = "sort", value_enum, default_value_t = Order::NewFirst)] order: Order, #[arg(long, default_value_t = cpus())] jobs: u8 }
        #[derive(clap::ValueEnum)] enum Order { NewFirst, Old }`,
    },
    [
      "t # Does things",
      "t --commit-path,-c <COMMIT_PATH> $COMMIT_PATH # The path",
      "t get-all (g) # Get all",
      "t get-all --jobs <JOBS>",
      "t get-all --sort <ORDER> {new-first,old} =new-first",
      "t rm [IDS]...",
    ],
  ],
  [
    "clap's defaults from the Default trait",
    {
      ...cargo,
      "src/main.rs": `mod mode; use clap::Parser; use mode::{Mode, Tone};
        #[derive(Parser)] struct Cli { #[arg(long, value_enum, default_value_t)] bare: Mode, #[arg(long, default_value_t = Mode::default())] called: Mode,
          #[arg(long)] unset: Option<Mode>, #[arg(long, default_value_t)] tone: Tone, #[arg(long, default_value_t)] jobs: u8 }`,
      "src/mode.rs": `#[derive(Default, clap::ValueEnum)] pub enum Mode { Slow, #[default] VeryFast }
        #[derive(clap::ValueEnum)] pub enum Tone { Low, High } impl Default for Tone { fn default() -> Self { pick() } }`,
    },
    [
      "t",
      "t --bare <BARE> {slow,very-fast} =very-fast",
      "t --called <CALLED> {slow,very-fast} =very-fast",
      "t --jobs <JOBS>",
      "t --tone <TONE> {low,high}",
      "t --unset <UNSET> {slow,very-fast}",
    ],
  ],
  [
    "clap's builder",
    {
      ...cargo,
      "src/main.rs": `use clap::{arg, Arg, Command};
        fn port() -> Arg { Arg::new("port").long("port").short('p').default_value("80").alias("at") }
        fn main() { let app = Command::new("t").term_width(80).arg(port()); let app = app.subcommand(Command::new("get").about("Get").arg(arg!(-a --all "All")));
          std::process::Command::new("git").arg("--version"); }`,
    },
    ["t", "t --port,--at,-p <port> =80", "t get # Get", "t get --all,-a # All"],
  ],
];
