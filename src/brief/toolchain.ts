import { posix } from "node:path";
import { byVersion } from "../base/text.ts";
import { systemPackagesIn } from "../facts/manifests/system-packages.ts";
import { folderOf } from "../repo/paths.ts";
import type { Profile } from "./profile.ts";
import { buildSteps } from "./workflows.ts";

// What a project is built and run with, where its manifest does not say: by its version files, image and workflows.

const TRAVIS = ".travis.yml";
const VERSION = /^v?(\d+(?:\.\d+){0,2})(?![\d.])/;
/** Libraries to build against, and programs that an application calls. The rest only furnishes an image. */
const NEEDED =
  /^lib(?!c6|gcc|stdc|jemalloc)[\w.+-]+-dev$|^(ffmpeg|yt-dlp|imagemagick|graphviz|ghostscript|pandoc|poppler-utils|tesseract-ocr|libvips\d*|protobuf-compiler|sox|espeak(-ng)?)$/;

/** The version of the language's runtime that the project is run on, with the file that says so. */
export async function versionInUse(profile: Profile): Promise<{ file: string; version: string } | undefined> {
  const { setup, facts, folder, material } = profile;
  const { files, image, key } = setup.versions ?? {};
  if (!files || !image) return undefined;
  const found: { file: string; text: unknown }[] = [];
  for (const file of material.snapshot.files.filter(
    (path) => folderOf(path) === folder && files.test(posix.basename(path)),
  )) {
    const text = (await material.snapshot.read(file)) ?? "";
    found.push({ file, text: new RegExp(`^(?:${key}(?:-|_version *= *"))?(v?\\d[\\d.]*)`, "m").exec(text)?.[1] });
  }
  for (const { file, images } of facts.of("container").filter((container) => folderOf(container.file) === folder))
    for (const [name = "", tag] of images.map((each) => each.split(":")))
      if (image.test(posix.basename(name))) found.push({ file, text: tag });
  for (const { file, inputs } of folder ? [] : await buildSteps(material.snapshot)) {
    const text = inputs[`${key}-version`];
    // YAML reads 3.10 as 3.1.
    found.push({ file, text: Number.isInteger(text) ? String(text) : text });
  }
  const travis = folder ? "" : ((await material.snapshot.read(TRAVIS)) ?? "");
  const tested = new RegExp(`^${key}(?:_js)?:((?:\\n *- .*)+)`, "m")
    .exec(travis)?.[1]
    ?.match(/(?<=- ["']?)\d[\d.]*(?=["']?$)/gm);
  found.push({ file: TRAVIS, text: tested?.sort(byVersion).at(-1) });
  // A former host's file is seldom kept up to date.
  found.sort((a, b) => Number(a.file.endsWith(".txt")) - Number(b.file.endsWith(".txt")));
  return found.flatMap(({ file, text }) => {
    const version = typeof text === "string" ? VERSION.exec(text)?.[1] : undefined;
    return version ? [{ file, version }] : [];
  })[0];
}

/** The Debian packages that the project's image, or else its workflow, installs for it. */
export async function systemPackages({
  facts,
  folder,
  material,
}: Profile): Promise<{ file: string; names: string[] } | undefined> {
  const steps = folder ? [] : await buildSteps(material.snapshot);
  return [
    // PHP's image builds its extensions from source, which a system's own PHP does not.
    ...facts
      .of("container")
      .filter(({ file, images }) => folderOf(file) === folder && !images.at(-1)?.startsWith("php:")),
    ...steps.map(({ file, run = "" }) => ({ file, packages: systemPackagesIn(run) })),
  ]
    .map(({ file, packages }) => ({ file, names: [...new Set(packages.filter((name) => NEEDED.test(name)))] }))
    .find(({ names }) => names.length > 0);
}

/** The one plain command by which the project's workflow runs its tests. */
export async function testCommandInUse({ folder, material }: Profile): Promise<string | undefined> {
  const steps = folder ? [] : await buildSteps(material.snapshot);
  return steps
    .map(({ run = "" }) => run.trim())
    .find(
      (run) =>
        /^[\w./ =:-]{4,80}$/.test(run) &&
        /\b(tests?|pytest|unittest|rspec|ctest|bats)\b/.test(run) &&
        !/\b(install|cd|sudo)\b/.test(run),
    );
}

/** The programs that an image on another system than Debian installs for the project to call. */
export function programsInImage({ facts, folder }: Profile): string[] {
  const installed = facts
    .of("container")
    .flatMap(({ file, otherPackages }) => (folderOf(file) === folder ? otherPackages : []));
  return [...new Set(installed)].filter((name) => NEEDED.test(name) && !name.startsWith("lib"));
}
