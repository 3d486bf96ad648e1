import { describe, expect, test } from "vitest";
import { go, node } from "../../support/services.ts";
import { readmeFor, sectionFor } from "../../support/update.ts";

describe("a variable is asked for", () => {
  test("where the program stops without it, and not its alternative", async () => {
    const steps = await sectionFor(
      "quickstart",
      go(`func secret() error {
  if path := os.Getenv("SHOP_KEY_FILE"); path != "" {
    return read(path)
  }
  key := os.Getenv("SHOP_KEY")
  if key == "" { return fmt.Errorf("SHOP_KEY or SHOP_KEY_FILE must be set") }
}
func main() { serve() }`),
    );
    expect(steps).toContain("Set `SHOP_KEY` in the environment");
  });

  test("not where only a feature needs it", async () => {
    const source = 'if (mails) { if (!process.env.MAIL_KEY) throw new Error("MAIL_KEY is required"); }';
    expect(await sectionFor("quickstart", node(source))).not.toContain("MAIL_KEY");
  });
});

test("a remark on the code, or a label on one of several values, describes no variable", async () => {
  const table = await sectionFor("configuration", {
    ...node('// Set config values\nconst secure = process.env.BASE_URL || "/";'),
    ".env.example": "A=1\n\n# Local development\nMONGO=a\n\n# Production\n# MONGO=b\n",
  });
  expect(table).toContain("MONGO");
  expect(table).not.toMatch(/Set config|Local development/);
});

test("a script that nothing loads does not make its variable a step", async () => {
  const files = {
    ...node(),
    "lib/sync.js": 'const key = process.env.SYNC_KEY;\nif (!key) throw new Error("SYNC_KEY is required");',
  };
  expect(await readmeFor(files)).not.toMatch(/Set `SYNC_KEY`|Required/);
});

test("a manual page describes the variables of a program in any language", async () => {
  const page = ".SH ENVIRONMENT\n.TP\n.B SHOP_SIZE\nHow many items fit.\n";
  const files = { ...go("func main() { serve() }"), "shop.1": page };
  expect(await sectionFor("configuration", files)).toContain("| `SHOP_SIZE` | How many items fit. |");
});

test("a template with nothing set is not copied, and an empty guide is not linked", async () => {
  const readme = await readmeFor({
    ...node("", { dotenv: "16" }),
    ".env.example": "# THEME=dark\n",
    "docs/setup.md": "",
  });
  expect(readme).not.toMatch(/cp \.env|setup\.md/);
});
