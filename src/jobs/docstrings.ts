import { groupBy, lazy } from "../base/collections.ts";
import type { Finding, Plan, Skip } from "../base/plan.ts";
import { plural } from "../base/text.ts";
import { docLanguageOf } from "../docstrings/languages.ts";
import { Relatives } from "../docstrings/relatives.ts";
import { type Declaration, declarationsOf, readSourceFile, type SourceFile } from "../docstrings/source-file.ts";
import { staleParameters } from "../docstrings/stale.ts";
import { type Missing, writeMissing } from "../docstrings/write-file.ts";
import type { SymbolFact } from "../facts/types.ts";
import { isExample, isInside, isTest } from "../repo/paths.ts";
import { assemblePlan } from "./assemble.ts";
import type { JobContext } from "./context.ts";
import type { Project } from "./project.ts";

export interface DocstringRequest {
  project: Project;
  /** Limits the symbols, for example to those that a pull request adds. */
  only?: (symbol: Pick<SymbolFact, "file" | "line" | "name">) => boolean;
  /** Limits the files and folders. Tests and examples are covered only where one of these names them. */
  paths?: readonly string[];
}

interface Survey {
  findings: Finding[];
  skips: Skip[];
  files: { source: SourceFile; missing: Missing[] }[];
}

function isCovered(file: string, paths: readonly string[] = [""]): boolean {
  // A Java package such as com.example holds no examples.
  const isAside = (path: string): boolean => isTest(path) || isExample(path.replace(/(^|\/)src\/main\/java\/.*/, "/"));
  return paths.some((path) => path === file || (isInside(file, path) && (!isAside(file) || isAside(`${path}/`))));
}

function missingAmong(declarations: readonly Declaration[], relatives: Relatives): Missing[] {
  return declarations.flatMap(({ symbol, frame }) => {
    const needsOne = symbol.public && !symbol.doc && !symbol.deprecated && !relatives.inheritsDoc(symbol);
    return needsOne && frame.place ? [{ symbol, frame, place: frame.place }] : [];
  });
}

/** Finds the stale parameters and the missing docstrings, with no model. */
async function survey({ project, only, paths }: DocstringRequest, relatives: Relatives): Promise<Survey> {
  const facts = await project.facts();
  const wanted = facts.of("symbol").filter((symbol) => isCovered(symbol.file, paths) && (only?.(symbol) ?? true));
  const unparsed = only ? [] : facts.skips.filter(({ subject }) => docLanguageOf(subject) && isCovered(subject, paths));
  const found: Survey = { findings: [], skips: unparsed, files: [] };
  for (const [file, symbols] of groupBy(wanted, (symbol) => symbol.file)) {
    const language = docLanguageOf(file);
    const text = language && (await project.snapshot.read(file));
    if (!language || text === undefined) continue;
    const { value: source, skip } = await readSourceFile(file, text, language);
    if (!source) {
      found.skips.push(skip);
      continue;
    }
    const declarations = declarationsOf(source, symbols);
    for (const { frame } of declarations) found.findings.push(...staleParameters(frame, source));
    const missing = missingAmong(declarations, relatives);
    if (missing.length > 0) found.files.push({ source, missing });
  }
  return found;
}

function leftUnwritten(files: Survey["files"]): Skip[] {
  const count = files.flatMap(({ missing }) => missing).length;
  const message = `Left ${plural(count, "public declaration")} without a docstring: writing one needs a model.`;
  return count > 0 ? [{ subject: "docstrings", reason: "no-model", message }] : [];
}

/** Plans the missing docstrings. Documented parameters that no longer exist are its findings. */
export async function planDocstrings(request: DocstringRequest, { writer }: JobContext): Promise<Plan> {
  const { project } = request;
  const symbols = (await project.facts()).of("symbol");
  const relatives = new Relatives(symbols);
  const { findings, skips, files } = await survey(request, relatives);
  const byLanguage = lazy(() => groupBy(symbols, ({ file }) => docLanguageOf(file)));
  const written: Pick<Plan, "edits" | "skips">[] = [];
  for (const { source, missing } of files) {
    const canJudge = (await writer.guide((model) => model.canDecide())) ?? false;
    if (!writer.enabled) break;
    const own = source.frames.flatMap(({ comment }) => comment?.text ?? []);
    const others = (): string[] => (byLanguage().get(source.language) ?? []).flatMap(({ doc }) => doc ?? []);
    const style = source.language.style(own, others);
    written.push(await writeMissing({ source, missing, style, config: project.config, writer, canJudge, relatives }));
  }
  return assemblePlan(project, {
    findings,
    edits: written.flatMap((each) => each.edits),
    skips: [...skips, ...written.flatMap((each) => each.skips), ...leftUnwritten(files.slice(written.length))],
  });
}
