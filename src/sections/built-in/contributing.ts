import { posix } from "node:path";
import { code } from "../../markdown/render.ts";
import { pathLink } from "../material/wording.ts";
import type { Section } from "../section.ts";

const GUIDES: readonly [name: string, sentence: (link: string) => string][] = [
  ["contributing", (link) => `Read ${link} before you open a pull request.`],
  ["code[-_]of[-_]conduct", (link) => `The code of conduct is in ${link}.`],
  ["security", (link) => `To report a vulnerability, follow ${link}.`],
];

export const contributing: Section = {
  id: "contributing",
  heading: "Contributing",
  draft(scope) {
    const found = GUIDES.flatMap(([name, sentence]) => {
      // In docs/, a page called security.md is more often about the product than about reporting.
      const places = name === "security" ? "\\.github/" : "\\.github/|docs/";
      const pattern = new RegExp(`^(${places})?${name}(\\.(md|rst|txt|adoc))?$`, "i");
      const file = scope.material.snapshot.files.find((path) => path !== scope.file && pattern.test(path));
      return file ? [{ file, line: 1, text: sentence(pathLink(scope, file, code(posix.basename(file)))) }] : [];
    });
    return found.length > 0 ? { body: found.map(({ text }) => text).join(" "), sources: found } : undefined;
  },
};
