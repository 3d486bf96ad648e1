import { describe } from "vitest";
import { fence, form, PYTHON, RUST } from "./support.ts";

const python = (before: string, after: string, found: string[]) => ({
  project: PYTHON,
  code: [
    "tool/core.py",
    `${before}\n    """Sets the type of page for each later request."""\n    pages.append(page)\n`,
  ],
  edit: [before, after],
  doc: fence("python", "tool.using_page(page)"),
  found,
});

describe("a renamed function", () => {
  const OLD = "def using_page(page: Page, size: int) -> None:";
  form(
    "is fixed where only names changed",
    python(OLD, "def set_page(page: Page, count: int) -> None:", ["using_page>set_page"]),
  );
  form(
    "has no fix where it returns another type",
    python(OLD, "def set_page(page: Page, size: int) -> Token:", ["using_page"]),
  );
  form(
    "has no fix where its arguments changed places",
    python(OLD, "def set_page(size: int, page: Page) -> None:", ["using_page"]),
  );
  form(
    "has no fix where it became private",
    python(OLD, "def _using_pages(page: Page, size: int) -> None:", ["using_page"]),
  );
});

describe("a renamed class", () => {
  const source = "public class ExitError : Exception\n{\n    public ExitError(int code, string message) {}\n}\n";
  const renamed = (parameters: string, found: string[]) => ({
    code: ["Tool/Errors.cs", source],
    edit: {
      "Tool/Errors.cs": source.replaceAll("ExitError", "ExitFailure").replace("int code, string message", parameters),
    },
    doc: fence("csharp", 'throw new ExitError(2, "No input");'),
    found,
  });
  form("is fixed with the same constructor", renamed("int code, string message", ["ExitError>ExitFailure"]));
  form("has no fix with another", renamed("string message, int code", ["ExitError"]));
});

describe("a renamed switch", () => {
  const source =
    "#[derive(clap::Parser)]\nstruct Cli {\n    /// Prints the table to stdout.\n    #[arg(long)]\n    print: bool,\n}\n";
  const renamed = (name: string, help: string, found: string[]) => ({
    project: RUST,
    code: ["src/main.rs", source],
    edit: { "src/main.rs": source.replace("print:", `${name}:`).replace("Prints", help) },
    doc: "Run `tool --print`.",
    found,
  });
  form("is fixed where its help agrees", renamed("table", "Prints", ["--print>--table"]));
  form("has no fix where its help is now a denial", renamed("quiet", "Does not print", ["--print"]));
});
