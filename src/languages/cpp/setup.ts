import type { Checkout, Setup } from "../setup.ts";

function build(project: Checkout): string[] {
  if (project.workspace?.ecosystem === "cmake") return ["cmake -B build", "cmake --build build"];
  if (project.find("meson.build")) return ["meson setup build", "meson compile -C build"];
  if (!project.find("Makefile", "makefile", "GNUmakefile"))
    return project.find("configure") ? ["./configure", "make"] : [];
  return ["make", ...(project.script(/^install$/, "make") ? ["make install"] : [])];
}

export const setup: Setup = {
  isPublished: () => false,
  install: build,
  // A program has headers too, but keeps none apart for others.
  offersLibrary: (_project, symbols) => symbols.some(({ file }) => /(^|\/)include\//.test(file)),
  importsByPath: true,
  imports: (_library, symbols) =>
    symbols.slice(0, 1).map(({ file }) => {
      const installed = /(?:^|\/)include\/(.+)/.exec(file)?.[1];
      return installed ? `#include <${installed}>` : `#include "${file.replace(/.*\//, "")}"`;
    }),
};
