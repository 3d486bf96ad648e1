export interface IniEntry {
  value: string;
  line: number;
}

export interface IniSection {
  line: number;
  entries: Map<string, IniEntry>;
}

/** Reads Python's configparser format, in which an indented line continues the value above it. */
export function parseIni(text: string): Map<string, IniSection> {
  const sections = new Map<string, IniSection>();
  let section: IniSection | undefined;
  let entry: IniEntry | undefined;
  for (const [index, line] of text.split("\n").entries()) {
    if (/^\s*([#;]|$)/.test(line)) continue;
    const header = /^\[([^\]]+)\]/.exec(line)?.[1];
    const [, key, value = ""] = /^([\w.-]+)\s*[=:](.*)/.exec(line) ?? [];
    if (header) {
      section = { line: index + 1, entries: new Map() };
      sections.set(header, section);
      entry = undefined;
    } else if (key) {
      entry = { value: value.trim(), line: index + 1 };
      section?.entries.set(key, entry);
    } else if (entry) {
      entry.value += `\n${line.trim()}`;
    }
  }
  return sections;
}

export function iniLines(entry: IniEntry | undefined): string[] {
  return entry?.value.split("\n").filter(Boolean) ?? [];
}
