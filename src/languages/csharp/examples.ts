import type { Syntax } from "../../facts/syntax/tree.ts";
import type { ExampleRules, ImportedName } from "../examples.ts";

const WELL_KNOWN = new Map([
  ["CultureInfo", "System.Globalization"],
  ["Encoding", "System.Text"],
  ["Regex", "System.Text.RegularExpressions"],
  ["StringBuilder", "System.Text"],
]);

/** A plain `using` binds no name that the file shows, so only the static ones are told. */
function importsIn(root: Syntax): ImportedName[] {
  return Array.from(root.text.matchAll(/^[ \t]{0,40}(using static ([\w.]+);)/gm), ([, line = "", from = ""]) => ({
    name: "*",
    from,
    standard: /^System\b/.test(from),
    line,
  }));
}

export const examples: ExampleRules = {
  // What the implicit usings of a new project bring in.
  builtIn:
    /^(_|var|nameof|Action|Array|CancellationToken|Console|Convert|Date(Only|Time(Offset)?)|Dictionary|Enumerable|Exception|File|Func|Guid|HashSet|I(Enumerable|List)|List|Math|MemoryStream|String(Comparer|Comparison|Reader|Writer)?|Task|TimeSpan|Uri)$/,
  importsIn,
  importOf: (name) => (WELL_KNOWN.has(name) ? `using ${WELL_KNOWN.get(name)};` : undefined),
  checksAccess: true,
  seesNeighbours: true,
  declares: "var",
  printed: (expression, isCall) => (isCall ? undefined : `Console.WriteLine(${expression})`),
};
