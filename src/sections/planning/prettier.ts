import { parse } from "yaml";
import type { Profile } from "../../brief/profile.ts";
import { table } from "../../facts/manifests/data.ts";

const CONFIG = /^(\.prettierrc(\.\w+)?|prettier\.config\.\w+)$/;

/** A config that is a program is never run, and so counts as the defaults. */
function optionsIn(text: string): { proseWrap?: "always"; printWidth?: number } {
  try {
    const data = table(parse(text));
    const { proseWrap, printWidth } = table(data.prettier ?? data);
    return { proseWrap: proseWrap === "always" ? proseWrap : undefined, printWidth: Number(printWidth) || undefined };
  } catch {
    return {};
  }
}

/** The Markdown as Prettier would leave it, in a repository that uses Prettier. */
export async function asFormatted(markdown: string, { material: { snapshot }, checkout }: Profile): Promise<string> {
  const config = snapshot.files.find((file) => CONFIG.test(file));
  // A program may call Prettier without being formatted by it.
  const isTool = checkout.all
    .of("dependency")
    .some(({ name, file, scope }) => name === "prettier" && scope === "dev" && !file.includes("/"));
  if (!config && !isTool) return markdown;
  const [{ format }, plugin] = await Promise.all([import("prettier/standalone"), import("prettier/plugins/markdown")]);
  const options = optionsIn((await snapshot.read(config ?? "package.json")) ?? "");
  return (await format(markdown, { ...options, parser: "markdown", plugins: [plugin] })).trim();
}
