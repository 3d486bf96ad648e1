import { posix } from "node:path";
import { memoized } from "../../base/collections.ts";
import { UserError } from "../../base/errors.ts";
import type { Skip } from "../../base/plan.ts";
import { listed } from "../../base/text.ts";
import type { Material, Profile } from "../../brief/profile.ts";
import { SECTION_IDS, type SectionId } from "../../config/writing.ts";
import { languageOfManifest } from "../../languages/index.ts";
import { type Docs, findReadme } from "../../markdown/docs.ts";
import { mayHoldMarkers } from "../../markdown/markers.ts";
import { code, plain } from "../../markdown/render.ts";
import { folderOf, isExample, isInside, isMarkdown, isTest } from "../../repo/paths.ts";
import { pathMatcher } from "../../repo/snapshot.ts";
import { BUILT_IN } from "../built-in/index.ts";
import { ROUTES_PAGE, routeReference } from "../built-in/routes.ts";
import { actionReference } from "../pages/action.ts";
import { API_FOLDER, apiIndex, apiModule, apiModules } from "../pages/api.ts";
import { cliReference } from "../pages/cli.ts";
import { promptedSection } from "../prompted.ts";
import type { Section } from "../section.ts";
import { isBare } from "./outline.ts";

/** A doc that holds managed sections or is to get some. */
export interface Target {
  file: string;
  /** The Markdown of the title that the doc gets if it is new. The project's name unless set. */
  title?: string;
  /** Asked for by name, so the user hears when one cannot be written. */
  asked: Section[];
  /** The rest of a whole README. */
  offered: Section[];
}

// A longer file is no bare title, and need not be parsed to tell.
const MAX_BARE_LENGTH = 4000;
const MAX_STUB_LENGTH = 600;

const PAGES = {
  api: { file: `${API_FOLDER}/index.md`, section: apiIndex },
  cli: { file: "docs/cli.md", section: cliReference },
  architecture: { file: "docs/architecture.md", section: BUILT_IN.architecture },
  routes: { file: ROUTES_PAGE, section: routeReference },
} as const;

/** The sections that a marker can name without any config. */
export const NAMED_SECTIONS: readonly Section[] = [
  ...Object.values(BUILT_IN),
  cliReference,
  routeReference,
  actionReference,
  apiIndex,
  apiModule,
];

function builtInSection(id: string): Section {
  if (SECTION_IDS.includes(id as SectionId)) return BUILT_IN[id as SectionId];
  throw new UserError(`"${id}" is not a section.`, `The sections are ${listed(SECTION_IDS)}.`);
}

interface TargetSource extends Pick<Material, "snapshot" | "config" | "facts"> {
  docs: Docs;
  /** Built-in sections for the README, beside those in the config. */
  sections: readonly string[];
  /** The package that the run is limited to. The root is the empty string. */
  folder: string;
  profile(folder: string): Promise<Profile>;
}

/** The docs that sections go in, from the config, the flags, the markers and the lack of a README. */
export class Targets {
  readonly skips: Skip[] = [];
  readonly #source: TargetSource;
  readonly #byFile = new Map<string, Target>();

  #stub?: string;

  constructor(source: TargetSource) {
    this.#source = source;
  }

  has(file: string): boolean {
    return this.#byFile.has(file);
  }

  async find(): Promise<Target[]> {
    const { config, sections, docs, folder: focus } = this.#source;
    this.#stub = await this.#findStub();
    const readme = this.#readmeOf("");
    await this.#offerWhole(this.#readmeOf(focus));
    for (const id of sections) this.#ask(this.#readmeOf(focus), builtInSection(id));
    for (const entry of config.sections) {
      if (typeof entry === "string") this.#ask(readme, BUILT_IN[entry]);
      else this.#ask(entry.file ?? readme, "section" in entry ? BUILT_IN[entry.section] : promptedSection(entry));
    }
    for (const page of config.pages) this.#ask(PAGES[page].file, PAGES[page].section);
    if (config.pages.includes("api")) {
      for (const { page, name } of apiModules(await this.#source.profile("")).values())
        this.#ask(page, apiModule, code(name));
    }
    for (const folder of await this.#packageFolders()) await this.#offerWhole(this.#readmeOf(folder));
    for (const file of await docs.withMarkers()) this.#target(file);
    return [...this.#byFile.values()].filter(({ file }) => isInside(file, focus));
  }

  #readmeOf(folder: string): string {
    const found = findReadme(this.#source.snapshot, folder);
    return found && found !== this.#stub ? found : posix.join(folder, "README.md");
  }

  /** GitHub shows `docs/README.md` for want of another, but a short one, an index or a site's is about its own folder. */
  async #findStub(): Promise<string | undefined> {
    const { snapshot } = this.#source;
    const found = findReadme(snapshot);
    const text = found?.startsWith("docs/") ? await snapshot.read(found) : undefined;
    if (!found || text === undefined || mayHoldMarkers(text)) return undefined;
    const isOfSite =
      text.startsWith("---\n") || snapshot.files.some((file) => folderOf(file) === "docs" && languageOfManifest(file));
    const isIndex = /^#+ .*\b(docs|documentation)\b/i.test(/^#+ .*/m.exec(text)?.[0] ?? "");
    if (text.length < MAX_STUB_LENGTH || isOfSite || isIndex) return found;
    const message = `Wrote no README.md: GitHub shows ${found} as the README. To get one, create an empty README.md.`;
    this.skips.push({ subject: "README.md", reason: "unsupported", message });
    return undefined;
  }

  #target(file: string, title?: string): Target {
    return memoized(this.#byFile, file, () => ({ file, title, asked: [], offered: [] }));
  }

  #ask(path: string, section: Section, title = section.heading && plain(section.heading)): void {
    const isReadme = /(^|\/)readme(\.\w+)?$/i.test(path);
    // README.md in the config means the README, however its name is spelt.
    const file = /^(\.\/)?readme\.md$/i.test(path) ? this.#readmeOf("") : posix.normalize(path);
    const obstacle = this.#obstacle(file);
    if (obstacle)
      this.skips.push({ subject: file, reason: "unsupported", message: `Wrote no sections in ${file}: ${obstacle}.` });
    else this.#target(file, isReadme ? undefined : title).asked.push(section);
  }

  #obstacle(file: string): string | undefined {
    const { snapshot, config } = this.#source;
    if (!isMarkdown(file)) return "it is not Markdown; give each section a `file` in the config";
    if (snapshot.isOpaque(file) || (snapshot.has(file) && snapshot.entries.get(file)?.type !== "file")) {
      return "it is a symlink, a folder or part of a submodule; give each section a `file` in the config";
    }
    return pathMatcher(config.ignore)(file) ? "the config ignores it" : undefined;
  }

  async #offerWhole(readme: string): Promise<void> {
    const { snapshot, config, docs } = this.#source;
    const obstacle =
      this.#obstacle(readme) ??
      (config.docs && !pathMatcher(config.docs)(readme) && '"docs" in the config leaves it out');
    if (obstacle && !snapshot.has(readme))
      this.skips.push({ subject: readme, reason: "unsupported", message: `Wrote no ${readme}: ${obstacle}.` });
    if (obstacle) return;
    if (snapshot.has(readme)) {
      const text = await snapshot.read(readme);
      const doc = text !== undefined && text.length <= MAX_BARE_LENGTH && (await docs.doc(readme));
      if (!doc || mayHoldMarkers(doc.text) || !isBare(doc)) return;
    }
    this.#target(readme).offered = Object.values(BUILT_IN);
  }

  async #packageFolders(): Promise<string[]> {
    const { config, facts } = this.#source;
    if (config.packages.length === 0) return [];
    const wanted = pathMatcher(config.packages);
    const folders = (await facts())
      .of("package")
      .filter(({ file }) => !isTest(file) && !isExample(file))
      .map(({ file }) => folderOf(file))
      .filter((folder) => folder && wanted(folder));
    if (folders.length === 0) {
      const message = `No folder with a manifest matches "packages" in the config: ${listed(config.packages)}.`;
      this.skips.push({ subject: "packages", reason: "no-evidence", message });
    }
    return [...new Set(folders)];
  }
}
