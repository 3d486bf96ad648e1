import fc from "fast-check";
import { expect, test } from "vitest";
import { extractDraft } from "../../src/facts/extract.ts";
import { readmeFor, sectionOf } from "../support/update.ts";

const C = `static void usage() {
  printf("Usage: load <options> <url>\\n"
         "  -c, --connections <N>  Connections to keep open\\n"
         "      --latency          Print statistics\\n"
         "                         when done\\n");
}
int main() { usage(); }
`;

const GO = `package main
import "flag"
func init() {
  h := "Makes JSON easy to search\\n\\n"
  h += "Usage:\\n"
  h += "  flat [OPTIONS] [FILE]\\n"
  h += "Modes:\\n"
  h += "  keys  Only the keys\\n"
  h += "  %d    The domain\\n"
  h += "Options:\\n"
  h += "  -u, --undo  Reverse the operation\\n"
}
func main() {
  flag.BoolVar(&undo, "undo", false, "")
  flag.BoolVar(&undo, "u", false, "")
}
`;

test("a C program's usage gives its name, argument and flags", async () => {
  const usage = sectionOf(await readmeFor({ Makefile: "all:\n", "src/load.c": C }), "usage");
  expect(usage).toContain("load [options] <url>");
  expect(usage).toContain("| `-c`, `--connections <N>` | Connections to keep open |");
  expect(usage).toContain("| `--latency` | Print statistics when done |");
});

test("help that is printed line by line describes the program, and joins its flags' spellings", async () => {
  const readme = await readmeFor({ "go.mod": "module example.com/flat\n", "main.go": GO });
  expect(sectionOf(readme, "description")).toBe("Makes JSON easy to search.");
  expect(sectionOf(readme, "usage")).toContain("Modes:\n  keys  Only the keys\n  %d    The domain\n```");
  expect(sectionOf(readme, "usage")?.match(/^\| `.*/gm)).toEqual(["| `-u`, `--undo` | Reverse the operation |"]);
});

test("a subcommand's usage is not taken for the program's", async () => {
  const draft = await extractDraft("add.c", C.replace("load <options>", "load add <options>"));
  expect(draft?.cli?.flags).toEqual([]);
});

test("every flag that is read from a help text stands in it", async () => {
  const piece = fc.constantFrom(
    "-a",
    "--bb",
    ",",
    " ",
    "  ",
    "<N>",
    "[=x]",
    "\\n  ",
    "\\n",
    "Usage: t",
    "%s",
    "word",
    "=",
    "|",
  );
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 40 }), async (pieces) => {
      const text = `Usage: t [x]\\n  ${pieces.join("")}`;
      const draft = await extractDraft("t.c", `int main() { puts("${text}"); }`);
      for (const name of draft?.cli?.flags.flatMap(({ names }) => names) ?? []) expect(text).toContain(name);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.each(["-a", "-a=b", "-a B", "-a,", "-a <b>", "-a "])(
  "a line of %j over and over is one row at most",
  async (piece) => {
    const draft = await extractDraft("t.c", `int main() { puts("Usage: t [x]\\n  ${piece.repeat(70)}-a§\\n"); }`);
    expect(draft?.cli?.flags.length).toBeLessThanOrEqual(1);
  },
);
