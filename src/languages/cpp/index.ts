import type { Language } from "../language.ts";
import { modules } from "./modules.ts";

export const cpp: Language = {
  id: "cpp",
  title: "C and C++",
  grammars: { cpp: ["c", "h", "cc", "cpp", "cxx", "hh", "hpp", "hxx"] },
  fences: { "c++": "cpp" },
  tests: /(^|\/)(unit-?tests?|fuzzing|fuzzers?)\/|_unittest\.\w+$/,
  vendored:
    /(^|\/)(deps|extern(al)?s?|3rd[-_]?party|thirdparty|subprojects|g(oogle)?test)\/|(^|\/)(catch(2|_reporter_\w+)?|doctest|stb_\w+)\.h(pp)?$/,
  ecosystems: ["cmake"],
  runtimes: { cmake: "CMake" },
  manifests: [[/^CMakeLists\.txt$/, () => import("./cmake.ts")]],
  programs: async (snapshot, declared) => (await import("./cli/programs.ts")).readPrograms(snapshot, declared),
  modules,
  notation: { scope: "::", member: "::" },
  setup: async () => (await import("./setup.ts")).setup,
  reader: async () => (await import("./reader.ts")).reader,
};
