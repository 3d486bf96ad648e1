import type { PackageFact } from "../../facts/types.ts";
import { code } from "../../markdown/render.ts";
import { mentionsOf, placeOf, sidesOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";

const REQUIRED = /(?<=\brequire\(["'])[\w@./-]+(?=["']\))/g;

/** Examples that `require` a package which has become ES modules only. */
export async function staleRequires({ pages, now, timeline }: Inquiry): Promise<Stale[]> {
  const required = mentionsOf(pages, REQUIRED);
  const stale: Stale[] = [];
  for (const step of required.length > 0 ? timeline.latest : []) {
    const change = await step.open();
    if (!change.files.some((file) => file.endsWith("package.json"))) continue;
    const before = (await change.factsIn([])).before.of("package");
    const packages = (await now.manifests()).of("package");
    for (const { name, file, line, esmOnly, private: isPrivate } of packages) {
      const isRequirable = (other: PackageFact): boolean => other.name === name && !other.esmOnly;
      if (!name || !esmOnly || isPrivate || !before.some(isRequirable)) continue;
      // A namesake that has code of its own may be the one that the docs describe.
      if (packages.some((other) => isRequirable(other) && other.entries.some((entry) => now.snapshot.has(entry))))
        continue;
      for (const mention of required.filter((each) => each.text === name && placeOf(each).form === "fence"))
        stale.push({
          ...mention,
          kind: "signature",
          step,
          // Recent versions of Node.js can require an ES module, which gives its named exports.
          isHint: /\}\s*=\s*require\(.$/.test(sidesOf(mention).left) || /^.\)\./.test(sidesOf(mention).right),
          message: `${code(name)} is now an ES module, which is loaded with ${code("import")}.`,
          evidence: { file, line },
        });
    }
  }
  return stale;
}
