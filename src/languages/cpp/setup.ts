import { posix } from "node:path";
import type { Checkout, Setup } from "../setup.ts";
import { namesakeLibrary } from "./cmake.ts";

function build(project: Checkout): string[] {
  if (project.workspace?.ecosystem === "cmake") return ["cmake -B build", "cmake --build build"];
  if (project.find("meson.build")) return ["meson setup build", "meson compile -C build"];
  const configure = project.find("configure")
    ? ["./configure"]
    : project.find("configure.ac")
      ? [project.find("./autogen.sh", "./bootstrap.sh") ?? "autoreconf --install", "./configure"]
      : [];
  if (configure.length === 0 && !project.find("Makefile", "makefile", "GNUmakefile")) return [];
  const installs = project.script(/^install$/, "make") || project.find("Makefile.am");
  return [...configure, "make", ...(installs ? ["make install"] : [])];
}

export const setup: Setup = {
  isPublished: () => false,
  install: build,
  title: ({ facts }) => (facts.of("symbol").some(({ file }) => /\.(cc|[ch]pp|[ch]xx|hh)$/.test(file)) ? "C++" : "C"),
  async linking({ workspace, snapshot, folder }) {
    const target = workspace?.ecosystem === "cmake" && (await namesakeLibrary(snapshot, workspace));
    const text = `add_subdirectory(path/to/${posix.basename(folder) || workspace?.name})\ntarget_link_libraries(your_target PRIVATE ${target})`;
    return target ? { lead: "To use it from another CMake project:", language: "cmake", text } : undefined;
  },
  // A program has headers too, but keeps none apart for others.
  offersLibrary: (_project, symbols) => symbols.some(({ file }) => /(^|\/)include\//.test(file)),
  importsByPath: true,
  imports: (_library, symbols) =>
    symbols.slice(0, 1).map(({ file }) => {
      const installed = /(?:^|\/)include\/(.+)/.exec(file)?.[1];
      return installed ? `#include <${installed}>` : `#include "${file.replace(/.*\//, "")}"`;
    }),
};
