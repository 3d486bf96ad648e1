import { groupBy } from "../base/collections.ts";
import type { Plan, Skip } from "../base/plan.ts";
import { plural } from "../base/text.ts";
import { docLanguageOf } from "../docstrings/languages.ts";
import { Relatives } from "../docstrings/relatives.ts";
import { type Survey, survey } from "../docstrings/survey.ts";
import { writeMissing } from "../docstrings/write-file.ts";
import { silencedByConfig } from "../drift/docs/silence.ts";
import type { SymbolFact } from "../facts/types.ts";
import { isExample, isInside, isTest } from "../repo/paths.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import { assemblePlan } from "./assemble.ts";
import type { JobContext } from "./context.ts";
import type { Project } from "./project.ts";

export interface DocstringRequest {
  project: Project;
  /** Limits the symbols, for example to those that a pull request adds. */
  only?: (symbol: Pick<SymbolFact, "file" | "line" | "name">) => boolean;
  /** Limits the files and folders. Tests, examples and stubs are covered only where one of these names them. */
  paths?: readonly string[];
  /** A pull request's merge base. Parameters that have gone stale since then are reported outside `only` too. */
  since?: Snapshot;
}

/** Enough of a repository's docstrings to tell its style. */
const STYLE_SAMPLE = 1000;

function isAside(path: string): boolean {
  // A Java package such as com.example holds no examples.
  return isTest(path) || isExample(path.replace(/(^|\/)src\/main\/java\/.*/, "/")) || path.endsWith(".pyi");
}

function isCovered(file: string, paths: readonly string[] = [""]): boolean {
  if (!docLanguageOf(file)) return false;
  return paths.some((path) => path === file || (isInside(file, path) && (!isAside(file) || isAside(`${path}/`))));
}

function leftUnwritten(files: Survey["files"]): Skip[] {
  const count = files.flatMap(({ missing }) => missing).length;
  const message = `Left ${plural(count, "public declaration")} without a docstring: writing one needs a model.`;
  return count > 0 ? [{ subject: "docstrings", reason: "no-model", message }] : [];
}

/** Plans the missing docstrings. Documented parameters that no longer exist are its findings. */
export async function planDocstrings(request: DocstringRequest, { writer }: JobContext): Promise<Plan> {
  const { project, only, paths, since } = request;
  const { snapshot, config } = project;
  const facts = await project.facts();
  const all = facts.of("symbol");
  const covered = new Set(snapshot.files.filter((file) => isCovered(file, paths)));
  const relatives = new Relatives(all);
  const isSilenced = silencedByConfig(config.silence);
  const symbols = all.filter(({ file, name }) => covered.has(file) && !isSilenced(name));
  const { findings, skips, files } = await survey({
    snapshot,
    symbols,
    relatives,
    isWanted: only ?? (() => true),
    since,
  });

  const documented = groupBy(
    all.filter(({ doc }) => doc),
    ({ file }) => docLanguageOf(file),
  );
  const written: Pick<Plan, "edits" | "skips">[] = [];
  for (const { source, missing } of files) {
    const canJudge = await writer.canJudge();
    if (!writer.enabled) break;
    const own = source.frames.flatMap(({ comment }) => comment?.text ?? []);
    const others = documented
      .get(source.language)
      ?.slice(0, STYLE_SAMPLE)
      .flatMap(({ doc }) => doc ?? []);
    const style = source.language.style(own, others ?? []);
    written.push(await writeMissing({ source, missing, style, config, writer, canJudge, relatives }));
  }
  const unparsed = only ? [] : facts.skips.filter(({ subject }) => covered.has(subject));
  return assemblePlan(project, {
    findings: findings.filter(({ text }) => !isSilenced(text)),
    edits: written.flatMap((each) => each.edits),
    skips: [
      ...unparsed,
      ...skips,
      ...written.flatMap((each) => each.skips),
      ...leftUnwritten(files.slice(written.length)),
    ],
  });
}
