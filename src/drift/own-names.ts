import { posix } from "node:path";
import { collectFacts } from "../facts/collect.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import type { Page } from "./docs/page.ts";

const TITLE = /^# +`?([\w.-]+)`? *($|[[<:–—-])/m;

/** What the project is called by its manifests, its remote and its README, in lower case. */
export async function ownNamesOf(snapshot: Snapshot, pages: readonly Page[]): Promise<Set<string>> {
  // A noxfile names nothing, and reading it would load a parser.
  const facts = await collectFacts(snapshot.ignoring(["noxfile.py"]), { only: () => false });
  const declared = [...facts.of("program"), ...facts.of("package")].map(({ name }) => name);
  const remote = await snapshot.git?.attempt(["config", "--get", "remote.origin.url"]);
  const title = TITLE.exec(pages.find(({ file }) => /^readme\./i.test(file))?.text ?? "")?.[1];
  const names = [...declared, remote, title].map((name = "") =>
    posix.basename(name.replace(/(\.git|\/v\d+)?\/?$/, "")),
  );
  return new Set(names.map((name) => name.toLowerCase()).filter(Boolean));
}
