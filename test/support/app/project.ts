/** A command with one flag. */
export const program = (flag: string) => ({
  "src/cli.js": `import { program } from "commander";\nprogram.name("greet").option("${flag}", "shout the greeting").parse();\n`,
});

/** A project whose README is true for as long as the flag is `--loud`. */
export const DOCUMENTED = {
  "package.json": JSON.stringify({
    name: "greet",
    version: "1.0.0",
    description: "Greets people from the command line.",
    bin: { greet: "src/cli.js" },
    dependencies: { commander: "^14.0.0" },
  }),
  ...program("--loud"),
  "README.md": "# greet\n\nGreets people from the command line.\n\n## Usage\n\nRun `greet --loud` to shout.\n",
};

const { "README.md": _, ...undocumented } = DOCUMENTED;
export const UNDOCUMENTED = undocumented;
