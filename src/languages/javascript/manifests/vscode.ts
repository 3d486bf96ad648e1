import { publicDefault } from "../../../facts/link/settings.ts";
import { list, type Table, table, text } from "../../../facts/manifests/data.ts";
import type { Manifest } from "../../../facts/manifests/manifest.ts";
import type { HostFact } from "../../../facts/types.ts";

/** A `%key%` stands for a text in a file of translations. */
function shown(value: unknown): string | undefined {
  return /^%.*%$/.test(text(value) ?? "") ? undefined : text(value);
}

/** What a `package.json` adds to VS Code, where it is that of an extension. */
export function extensionFacts(manifest: Manifest, json: Table): HostFact[] {
  if (!table(json.engines).vscode) return [];
  const { commands, configuration, menus } = table(json.contributes);
  const hidden = new Set(
    list(table(menus).commandPalette).map((item) => String(table(item).when) === "false" && table(item).command),
  );
  const titles = list(commands)
    .map((command) => table(command))
    .filter(({ command, title }) => shown(title) && !hidden.has(command))
    .map(({ category, title }) => [shown(category), shown(title)].filter(Boolean).join(": "));
  const settings = list(configuration)
    .flatMap((group) => Object.entries(table(group, "properties")))
    .map(([name, setting]) => [name, table(setting)] as const)
    .filter(([, setting]) => !setting.deprecationMessage && !setting.markdownDeprecationMessage)
    .map(([name, { description, markdownDescription, default: value }]) => ({
      name,
      description: shown(description ?? markdownDescription),
      ...publicDefault(typeof value === "object" ? undefined : text(String(value ?? "")), name),
    }));
  // The Marketplace is the only place that shows an icon.
  const id = json.icon && text(json.publisher) && text(json.name) && `${json.publisher}.${json.name}`;
  const at = manifest.at("engines", "vscode");
  return [{ kind: "host", ...at, name: "vscode", id: text(id), commands: [...new Set(titles)], settings }];
}
