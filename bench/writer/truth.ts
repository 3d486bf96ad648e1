// Whether a repository has a name, by a plain search of its files.
import { existsSync, lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { escapeRegExp } from "../../src/base/text.ts";
import { git } from "../support/clones.ts";
import { type Named, namedIn } from "./named.ts";

const NOT_THE_PRODUCT =
  /\.(md|rst|txt|lock)$|lock\.|(^|\/)(dist|tests?|__tests__|testdata|\.github)\/|[._](test|spec)\./i;
const TASK_FILE = /(^|\/)(package\.json|makefile|justfile)$/i;

function holdsWord(text: string, word: string): boolean {
  return new RegExp(`(?<![A-Za-z\\d_])${escapeRegExp(word)}(?![A-Za-z\\d_])`).test(text);
}

/** Parsers often derive `--dry-run` from `"dry-run"`, `dry_run:` or `dryRun`. */
function declaresFlag(text: string, flag: string): boolean {
  const name = flag.slice(2);
  const camel = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const declared = new RegExp(`["'](${name}|${camel})["']|\\b(${name.replaceAll("-", "_")}|${camel}):`);
  return holdsWord(text, flag) || declared.test(text);
}

/** With `.env("TOOL")`, yargs reads `--dry-run` from `TOOL_DRY_RUN`. */
function derivesVariable(text: string, variable: string): boolean {
  const [prefix, ...words] = variable.split("_");
  return new RegExp(`env\\(["']${prefix}["']`).test(text) && declaresFlag(text, `--${words.join("-").toLowerCase()}`);
}

/** A work tree whose README has been removed. */
export class Truth {
  readonly #tree: string;
  readonly #files: string[];
  readonly #everything: string;
  readonly #product: string;
  readonly #tasks: string;

  constructor(tree: string) {
    this.#tree = tree;
    const tracked = git(tree, "ls-files", "-z").split("\0");
    this.#files = tracked.filter((file) => lstatSync(join(tree, file), { throwIfNoEntry: false })?.isFile());
    const textOf = (files: string[]): string => files.map((file) => readFileSync(join(tree, file), "utf8")).join("\n");
    this.#everything = `${this.#files.join("\n")}\n${textOf(this.#files)}`;
    this.#product = textOf(this.#files.filter((file) => !NOT_THE_PRODUCT.test(file)));
    this.#tasks = textOf(this.#files.filter((file) => TASK_FILE.test(file)));
  }

  has({ kind, name }: Named, text = this.#everything): boolean {
    if (kind === "link") return name === "README.md" || existsSync(join(this.#tree, name));
    if (kind === "flag") return declaresFlag(text, name);
    if (kind === "script") return new RegExp(`^\\s*"?${name}\\b[^:=\\n]*:`, "m").test(this.#tasks);
    if (kind === "command") return new RegExp(`["']${name}["' ]`).test(text);
    if (kind === "variable" && derivesVariable(text, name)) return true;
    if (kind === "path" && this.#files.some((file) => `/${file}`.endsWith(`/${name}`))) return true;
    return holdsWord(text, name);
  }

  /** The commands, flags and variables of the real README that the product's own code has. An Action's are its inputs. */
  worthRecovering(realReadme: string, repository: string): Named[] {
    const action = join(this.#tree, "action.yml");
    const inputs = existsSync(action) ? Object.keys(parse(readFileSync(action, "utf8")).inputs ?? {}) : [];
    const named = namedIn(realReadme, repository).filter(
      (each) => ["command", "script", "flag", "variable"].includes(each.kind) && this.has(each, this.#product),
    );
    return [
      ...named,
      ...inputs.filter((name) => holdsWord(realReadme, name)).map((name): Named => ({ kind: "flag", name })),
    ];
  }
}

export function mentions(readme: string, { kind, name }: Named, repository: string): boolean {
  if (kind === "flag" || kind === "variable") return new RegExp(`(?<![\\w-])${name}(?![\\w-])`).test(readme);
  const runner = kind === "script" ? "(run|make|just|npm|pnpm|yarn)" : repository.split("/")[1];
  return new RegExp(`(${runner} |\`)${name}(?![\\w-])`).test(readme);
}
