import type { Manifest } from "../../facts/manifests/manifest.ts";
import { runtimeFacts } from "../../facts/manifests/runtime.ts";
import type { Fact } from "../../facts/types.ts";

interface Command {
  name: string;
  words: string[];
  offset: number;
  /** Under an `if`, so it may not run. */
  conditional: boolean;
}

const COMMAND = /^[ \t]*(\w+)[ \t]*\(((?:"[^"]{0,2000}"|[^()"]){0,2000})[()]/gm;

function commandsIn(text: string): Command[] {
  let depth = 0;
  const code = text.replace(/^[ \t]*#.*/gm, (comment) => " ".repeat(comment.length));
  return Array.from(code.matchAll(COMMAND), ({ 1: word = "", 2: rest = "", index }) => {
    const name = word.toLowerCase();
    depth += Number(name === "if") - Number(name === "endif");
    const words = Array.from(rest.matchAll(/"([^"]*)"|\S+/g), ([whole, quoted]) => quoted ?? whole);
    return { name, words, offset: index, conditional: depth > 0 };
  });
}

/** A build script is a program, so only what it writes as literals is read. */
export function read(manifest: Manifest): Fact[] {
  const commands = commandsIn(manifest.text);
  const project = commands.find(({ name }) => name === "project");
  const literal = (word: string | undefined): string | undefined => {
    const filled = word?.replace(/\$\{(CMAKE_)?PROJECT_NAME\}/, project?.words[0] ?? "$");
    return filled?.includes("$") ? undefined : filled;
  };
  const after = (keyword: string): string | undefined =>
    literal(project?.words.find((_, at, words) => words[at - 1] === keyword));
  return commands.flatMap((command): Fact[] => {
    const [at, name] = [manifest.atOffset(command.offset), literal(command.words[0])];
    if (command === project)
      return [
        {
          kind: "package",
          ...at,
          ecosystem: "cmake",
          name,
          version: after("VERSION"),
          description: after("DESCRIPTION"),
          homepage: after("HOMEPAGE_URL"),
          entries: [],
        },
      ];
    if (!name) return [];
    switch (command.name) {
      case "cmake_minimum_required":
        return runtimeFacts("cmake", literal(command.words[1])?.split("...")[0], at);
      case "find_package":
        return [
          {
            kind: "dependency",
            ...at,
            name,
            scope: command.words.includes("REQUIRED") && !command.conditional ? "peer" : "optional",
          },
        ];
      case "add_executable": {
        const sources = command.words.slice(1);
        const entry = manifest.firstFile(
          ...sources.filter((file) => sources.length === 1 || /(^|\/)main\./.test(file)),
        );
        return command.conditional || /test|example|bench|demo/i.test(name)
          ? []
          : [{ kind: "program", ...at, name, entry }];
      }
      case "option":
        return [
          {
            kind: "option",
            source: "config",
            ...at,
            name,
            parent: "CMake",
            description: literal(command.words[1]),
            default: literal(command.words[2] ?? "OFF"),
          },
        ];
      default:
        return [];
    }
  });
}
