import { uniqueBy } from "../base/collections.ts";
import { redact } from "../base/secrets.ts";
import { isTest } from "../repo/paths.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import { linkCommands } from "./cli/link.ts";
import { draftsOf } from "./draft-cache.ts";
import type { FileDraft } from "./drafts.ts";
import { Facts } from "./facts.ts";
import { linkSymbols } from "./link/exported.ts";
import { goPrograms, withGoEntries } from "./link/go-modules.ts";
import { Modules } from "./link/modules.ts";
import { linkSettings } from "./link/settings.ts";
import { Targets } from "./link/targets.ts";
import { readManifests } from "./manifests/index.ts";
import { languageOf } from "./syntax/parse.ts";
import type { Fact } from "./types.ts";
import { unparsedLanguages } from "./unparsed.ts";

export interface CollectOptions {
  /** Where each file's facts are kept, by content hash. */
  cacheFolder?: string;
  /** Limits the source files that are parsed. Manifests are always read. */
  only?: (path: string) => boolean;
}

/** A run with everything cached loads no reader and no grammar. */
async function extract(path: string, text: string): Promise<FileDraft> {
  return (await import("./extract.ts")).extractDraft(path, text);
}

function moduleFacts(modules: Modules): Fact[] {
  return [...modules.drafts].flatMap(([file, { doc }]): Fact[] => [
    ...(doc ? [{ kind: "module-doc" as const, file, line: doc.line, text: redact(doc.text) }] : []),
    ...uniqueBy(modules.importsOf(file), ({ specifier, target }) => `${specifier} ${target}`),
  ]);
}

function byPlace(a: Fact, b: Fact): number {
  return a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1;
}

export async function collectFacts(snapshot: Snapshot, { cacheFolder, only }: CollectOptions = {}): Promise<Facts> {
  const sources = snapshot.files.filter((path) => languageOf(path) && (only?.(path) ?? true));
  const [manifests, drafts] = await Promise.all([
    readManifests(snapshot),
    draftsOf(sources, { snapshot, cacheFolder, extract }),
  ]);
  const packages = manifests.facts.filter((fact) => fact.kind === "package");
  const modules = new Modules(drafts, new Targets(snapshot, packages));
  const installed = goPrograms(modules);
  const programs = [...manifests.facts.filter((fact) => fact.kind === "program"), ...installed];
  const facts = [
    ...manifests.facts.map((fact) => (fact.kind === "package" ? withGoEntries(fact, modules) : fact)),
    ...installed,
    ...moduleFacts(modules),
    ...linkSymbols(modules, packages, programs),
    ...linkSettings(modules),
    ...linkCommands(modules, programs),
  ];
  const unread = [...drafts].flatMap(([path, { skip }]) => (skip && !isTest(path) ? [skip] : []));
  return new Facts(facts.sort(byPlace), [...manifests.skips, ...unread, ...unparsedLanguages(snapshot.files)]);
}
