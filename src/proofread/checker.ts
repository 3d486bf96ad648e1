import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Lint, LocalLinter } from "harper.js";
import { messageOf, UserError } from "../base/errors.ts";
import { shortHash } from "../base/hash.ts";
import { packageRoot } from "../base/package.ts";
import type { Reporter } from "../base/reporter.ts";
import { cacheRoot } from "../repo/cache.ts";
import { importLocked, installLocked } from "../repo/locked-packages.ts";
import { isOffline } from "../repo/network.ts";

/** What one of Harper's rules objects to. */
export interface Objection {
  rule: string;
  start: number;
  end: number;
  /** Best first. */
  replacements: string[];
}

export interface Checker {
  check(text: string): Promise<Objection[]>;
  /** Whether British English has the word. */
  isBritish(word: string): Promise<boolean>;
}

const LOCKFILE = join(packageRoot, "proofreader.lock.json");
const INSERT_AFTER = 2;

/** Harper takes 75 MB, so it is installed into the cache on first use, unless it is beside docvouch, as in a clone. */
async function importHarper<Module>(name: string, reporter: Reporter): Promise<Module> {
  const folders = createRequire(LOCKFILE).resolve.paths("harper.js") ?? [];
  if (folders.some((folder) => existsSync(join(folder, "harper.js")))) return import(name);
  const lockfile = readFileSync(LOCKFILE, "utf8");
  const folder = join(cacheRoot(), "proofreader", shortHash(lockfile, 16));
  if (!existsSync(folder)) {
    if (isOffline())
      throw new UserError("The proofreader is not installed, and DOCVOUCH_OFFLINE is set.", "Run once without it.");
    reporter.step(`Installing the proofreader into ${folder}. This happens once.`);
    await installLocked(folder, JSON.parse(lockfile)).catch((cause: unknown) => {
      throw new UserError(
        `The proofreader could not be installed (${messageOf(cause)}).`,
        "Check that npm is on PATH and reaches its registry.",
      );
    });
  }
  return importLocked(folder, name);
}

function objectionOf(rule: string, lint: Lint): Objection {
  const { start, end } = lint.span();
  const replacements = lint
    .suggestions()
    .map((each) => (each.kind() === INSERT_AFTER ? lint.get_problem_text() : "") + each.get_replacement_text());
  lint.free();
  return { rule, start, end, replacements };
}

async function load(reporter: Reporter): Promise<Checker> {
  const harper = await importHarper<typeof import("harper.js")>("harper.js", reporter);
  const { binary } = await importHarper<typeof import("harper.js/binary")>("harper.js/binary", reporter);
  const american = new harper.LocalLinter({ binary });
  let british: LocalLinter | undefined;
  const objections = async (linter: LocalLinter, text: string): Promise<Objection[]> =>
    Object.entries(await linter.organizedLints(text, { language: "plaintext" })).flatMap(([rule, lints]) =>
      lints.map((lint) => objectionOf(rule, lint)),
    );
  return {
    check: (text) => objections(american, text),
    async isBritish(word) {
      british ??= new harper.LocalLinter({ binary, dialect: harper.Dialect.British });
      return !(await objections(british, word)).some(({ rule }) => rule === "SpellCheck");
    },
  };
}

let loaded: Promise<Checker> | undefined;

export function openChecker(reporter: Reporter): Promise<Checker> {
  loaded ??= load(reporter).catch((error: unknown) => {
    loaded = undefined;
    throw error;
  });
  return loaded;
}
