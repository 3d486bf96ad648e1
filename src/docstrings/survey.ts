import { groupBy } from "../base/collections.ts";
import type { Finding, Skip } from "../base/plan.ts";
import type { Parsed } from "../facts/syntax/parse.ts";
import type { SymbolFact } from "../facts/types.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import { docLanguageOf } from "./languages.ts";
import type { Relatives } from "./relatives.ts";
import { type Declaration, declarationsOf, readSourceFile, type SourceFile } from "./source-file.ts";
import { staleParameters } from "./stale.ts";
import type { Missing } from "./write-file.ts";

export interface Scope {
  snapshot: Snapshot;
  symbols: readonly SymbolFact[];
  relatives: Relatives;
  /** Whether a symbol is asked about. */
  isWanted(symbol: SymbolFact): boolean;
  /** An earlier state. A parameter that has gone stale since then is reported for any symbol. */
  since?: Snapshot;
}

export interface Survey {
  findings: Finding[];
  skips: Skip[];
  files: { source: SourceFile; missing: Missing[] }[];
}

async function sourceIn(snapshot: Snapshot, file: string): Promise<Partial<Parsed<SourceFile>>> {
  const language = docLanguageOf(file);
  const text = language && (await snapshot.read(file));
  return language && text !== undefined ? readSourceFile(file, text, language) : {};
}

/** The stale parameters that the file did not have in `since`. */
async function newlyStale(source: SourceFile, others: readonly Declaration[], since: Snapshot): Promise<Finding[]> {
  const staleIn = (file: SourceFile, frames: SourceFile["frames"]): [string, Finding][] =>
    frames.flatMap((frame) =>
      staleParameters(frame, file).map((each): [string, Finding] => [`${frame.name} ${each.text}`, each]),
    );
  const now = staleIn(
    source,
    others.map(({ frame }) => frame),
  );
  const { value: earlier } = now.length > 0 ? await sourceIn(since, source.file) : {};
  const known = new Map(earlier ? staleIn(earlier, earlier.frames) : now);
  return now.flatMap(([key, finding]) => (known.has(key) ? [] : [finding]));
}

function missingAmong(declarations: readonly Declaration[], relatives: Relatives): Missing[] {
  return declarations.flatMap(({ symbol, frame }) => {
    const needsOne = symbol.public && !symbol.doc && !symbol.deprecated && !relatives.inheritsDoc(symbol);
    return needsOne && frame.place ? [{ symbol, frame, place: frame.place }] : [];
  });
}

/** Finds the stale parameters and the missing docstrings, with no model. */
export async function survey({ snapshot, symbols, relatives, isWanted, since }: Scope): Promise<Survey> {
  const findings: Finding[][] = [];
  const found: Omit<Survey, "findings"> = { skips: [], files: [] };
  for (const [file, own] of groupBy(symbols, (symbol) => symbol.file)) {
    const changedSince = since && (await since.id(file)) !== (await snapshot.id(file)) ? since : undefined;
    const isAsked = own.some(isWanted);
    const { value: source, skip } = isAsked || changedSince ? await sourceIn(snapshot, file) : {};
    if (skip && isAsked) found.skips.push(skip);
    if (!source) continue;
    const parts = groupBy(declarationsOf(source, own), ({ symbol }) => isWanted(symbol));
    const wanted = parts.get(true) ?? [];
    findings.push(wanted.flatMap(({ frame }) => staleParameters(frame, source)));
    if (changedSince) findings.push(await newlyStale(source, parts.get(false) ?? [], changedSince));
    const missing = missingAmong(wanted, relatives);
    if (missing.length > 0) found.files.push({ source, missing });
  }
  return { findings: findings.flat(), ...found };
}
