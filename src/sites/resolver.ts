import { posix } from "node:path";
import { lazy, memoized } from "../base/collections.ts";
import type { Link } from "../formats/format.ts";
import { limitExceeded } from "../formats/index.ts";
import { folderOf, isDoc } from "../repo/paths.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import { type Anchors, anchorsIn } from "./anchors.ts";
import { github } from "./github.ts";
import { findSites } from "./index.ts";
import type { Site, Target } from "./site.ts";

/** A link into the repository, and what it leads to. */
export interface Resolved {
  site: Site;
  /** The part of the link's text that names the file, as it is written, and where that starts in the text. */
  written: { text: string; at: number };
  target: Target;
  /** The doc that the target is relative to. */
  from: string;
  anchor?: string;
  /** Absent where nothing is there. */
  path?: string;
  /** Whether the anchor is there. True where there is none, or that cannot be told. */
  hasAnchor: boolean;
  /** What is missing is proved to be, by the site's rules alone. */
  isSure: boolean;
}

/** Whether `owner/name` on GitHub is this repository. */
export type IsOwn = (repository: string) => Promise<boolean>;

const ON_GITHUB =
  /^https?:\/\/(?:(?:www\.)?github\.com\/([\w.-]+\/[\w.-]+)\/(?:blob|tree|raw|edit)|raw\.githubusercontent\.com\/([\w.-]+\/[\w.-]+))\/(?:refs\/heads\/)?(?:main|master|HEAD)\//;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text.replace(/\\(?=[^\w\s])/g, ""));
  } catch {
    return text;
  }
}

/** Follows the links of one snapshot's docs, each by the rules of the site that shows it. */
export class LinkResolver {
  readonly snapshot: Snapshot;
  readonly #isOwn: IsOwn;
  readonly #sites = lazy(() => findSites(this.snapshot));
  readonly #anchors = new Map<string, Promise<Anchors | undefined>>();

  constructor(snapshot: Snapshot, isOwn: IsOwn) {
    this.snapshot = snapshot;
    this.#isOwn = isOwn;
  }

  async siteOf(doc: string): Promise<Site> {
    return (await this.#sites())(doc);
  }

  /** Nothing for a file that is no doc, or that cannot be read. */
  anchors(path: string, site: Site): Promise<Anchors | undefined> {
    return memoized(this.#anchors, `${site.name} ${path}`, async () => {
      const text = isDoc(path) ? await this.snapshot.read(path) : undefined;
      return text === undefined || limitExceeded(path, text) ? undefined : anchorsIn(path, text, site);
    });
  }

  /** Nothing for a link that leads elsewhere, or that the site's rules say nothing about. */
  async resolve(doc: string, link: Pick<Link, "syntax" | "text" | "folder">): Promise<Resolved | undefined> {
    const [prefix = "", ...repository] = ON_GITHUB.exec(link.text) ?? [];
    const isElsewhere = prefix
      ? !(await this.#isOwn(repository.join("")))
      : /^([a-z][a-z\d+.-]*:|\/\/)|[{}]|^%\w+%/i.test(link.text);
    if (isElsewhere || link.syntax === "label" || link.syntax === "name") return undefined;
    const [, text = "", fragment] = /^([^#?]*)[^#]*(?:#(.*))?/s.exec(link.text.slice(prefix.length)) ?? [];
    const [site, from] = prefix ? [github, "README"] : [await this.siteOf(doc), doc];
    const target = { syntax: prefix ? ("link" as const) : link.syntax, folder: link.folder, path: decoded(text) };
    const lookup = text || prefix ? await site.lookup(target, from) : { paths: [doc], exhaustive: true };
    if (!lookup || lookup.paths.some((path) => this.snapshot.isOpaque(path))) return undefined;

    const path = lookup.paths.find((each) => this.snapshot.has(each));
    const anchor =
      fragment && !fragment.startsWith("/") && /^(link|html|page)$/.test(target.syntax) ? decoded(fragment) : undefined;
    const anchors = anchor && path ? await this.anchors(path, site) : undefined;
    const hasAnchor = !anchor || !anchors?.isComplete || anchors.has(anchor);
    const isSure = path === undefined ? lookup.exhaustive : !site.hasOwnSlugs;
    return { site, written: { text, at: prefix.length }, target, from, anchor, path, hasAnchor, isSure };
  }

  /** How to write the link so that it leads to `path`, as nearly as can be the way it was. Each way is tried out. */
  async respell(
    { site, target, from, written }: Resolved,
    path: string,
    delimited = false,
  ): Promise<string | undefined> {
    const old = target.path;
    const relative = (folder: string, to: string): string =>
      posix.relative(posix.join("/", folder), posix.join("/", to)) || ".";
    const [address, page] = [await site.addressOf?.(path), await site.addressOf?.(from)];
    const alias = /^@(site)?\//.exec(old)?.[0];
    const forms = old.startsWith("/")
      ? [`/${relative(site.root, path)}`, address, `/${path}`]
      : alias
        ? [site.root, folderOf(site.root)].map((folder) => alias + relative(folder, path))
        : [
            relative(posix.join(folderOf(from), target.folder ?? ""), path),
            address && page && relative(page.replace(/[^/]*$/, ""), address),
            path,
            relative(site.root, path),
          ];
    const ending = /\.html$|\/$/.exec(old)?.[0] ?? "";
    const hasExtension = /^$|\.\w+$/.test(old) && !ending;
    const spellings = forms.flatMap((form) =>
      form ? [hasExtension || !isDoc(form) ? form : form.replace(/\.\w+$/, "")] : [],
    );
    if (old.startsWith("/") && address && !(hasExtension && isDoc(old))) spellings.unshift(address);
    if (target.syntax === "snippet") spellings.unshift(path);
    for (const spelling of spellings) {
      const led = old.startsWith("./") && !spelling.startsWith(".") ? `./${spelling}` : spelling;
      const text = ending && !led.endsWith(ending) && !led.endsWith("/") ? led + ending : led;
      if ((await site.lookup({ ...target, path: text }, from))?.paths.find((each) => this.snapshot.has(each)) !== path)
        continue;
      // What was escaped stays so, and a bare target cannot hold spaces or brackets.
      const unsafe = written.text.includes("%") ? /[^\w./@~+-]/gu : delimited ? /[#?%<>"']/g : /[\s()#?%<>"']/g;
      return text.replace(unsafe, (character) =>
        encodeURIComponent(character).replace(/[()']/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`),
      );
    }
    return undefined;
  }
}
