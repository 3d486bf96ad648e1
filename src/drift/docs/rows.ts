import { isSecretName, redact } from "../../base/secrets.ts";
import { oneLine, wholeName } from "../../base/text.ts";
import { code, inline, tableCell } from "../../markdown/render.ts";
import { shortOf, wordsOf } from "../code/words.ts";
import type { Entry, Listed } from "./lists.ts";
import { placeOf } from "./page.ts";

const CELL_BORDER = /(?<!\\)\|/;
const PLACEHOLDER =
  /([ =][<[]{0,2})([\w.|-]+)([>\]]{1,2}(?:\.\.\.)?|(?<=[A-Z]{2})|(?<= (?:string|int|duration|strings)))(?=[`*_]*$)/;
const LABEL =
  /^(\s*(?:[-*+] +)?)((?:[*_]*`[^`]+`[*_]*(?:, | \/ | or | )?){1,4}(?<![ ,])|\*\*.+?\*\*|\S+(?:,? [-<[A-Z]\S*| string| int| duration)*)(\s*[:—–-]? +|:?$)(.*)/;

function lineOf([, { page, start }]: Entry): string {
  return page.lines.text(page.lines.lineAt(start));
}

/** A row for a new name, modelled on the entry that is most like it. Nothing where the list's style is unclear. */
export function rowLike(added: Listed, entries: readonly Entry[]): string | undefined {
  const distance = ([one]: Entry): number =>
    2 * Number(!shortOf(one) !== !shortOf(added)) + Number(!one.value !== !added.value);
  const model = entries.toSorted((a, b) => distance(a) - distance(b))[0] as Entry;
  const { row, form } = placeOf(model[1]);
  if (row) return tableRow(added, model, entries);
  const [, lead = "", label = "", separator = "", text = ""] = LABEL.exec(lineOf(model)) ?? [];
  const start = lead + relabelled(label, model[0], added);
  const description = firstParagraph(added);
  if (!label.includes(model[0].name)) return undefined;
  if (form !== "fence") {
    const stop = entries.every((entry) => lineOf(entry).endsWith(".")) && !description.endsWith(".") ? "." : "";
    return description ? `${start}${text ? separator : ": "}${inline(description)}${stop}` : start;
  }
  const help = redact(description).replace(/`{3,}|~{3,}/g, "");
  const { lines } = model[1].page;
  const indentBelow = /^\s*/.exec(lines.text(lines.lineAt(model[1].start) + 1))?.[0];
  if (!help) return start;
  return text ? `${`${start}  `.padEnd((lead + label + separator).length)}${help}` : `${start}\n${indentBelow}${help}`;
}

function firstParagraph({ description = "" }: Listed): string {
  return oneLine(description.split(/\n\s*\n/)[0] ?? "");
}

/** Another entry's label, with this one's name, short form and value in it. */
function relabelled(label: string, model: Listed, added: Listed): string {
  const [short, oldShort] = [shortOf(added), shortOf(model)];
  const word = (name: string): RegExp => new RegExp(wholeName(name), "g");
  // A link to the entry's own heading would lead nowhere.
  let result = label.replace(/\[([^\]]+)\](\([^)]*\)|\[[^\]]*\])/g, "$1").replace(/<a [^>]*>|<\/a>/g, "");
  if (oldShort && short) result = result.replace(word(oldShort), short);
  for (const alias of model.aliases.filter((one) => !short || one !== oldShort)) {
    const quoted = `(?:\`${wholeName(alias)}[^\`,]*\`|${wholeName(alias)}(?: [A-Z_]+)?)`;
    result = result.replace(new RegExp(`${quoted}(?:, | / | or | )|(?:, | / | or )${quoted}`), "");
  }
  const value = added.value?.replace(/[^\w.-]/g, "");
  const placeholder = (_: string, open: string, old: string, close: string): string =>
    value ? `${open}${old === old.toUpperCase() ? value.toUpperCase() : value}${close}` : "";
  result = result.replace(PLACEHOLDER, placeholder).replace(word(model.name), () => added.name);
  // Whatever else the label holds, such as a sample value, belongs to the other entry.
  const own = new Set(wordsOf(`${added.name} ${short ?? ""} ${value ?? ""} or code`.toLowerCase()));
  const marks = /^[*_`]*/.exec(result)?.[0] ?? "";
  return wordsOf(result.toLowerCase()).every((one) => own.has(one))
    ? result
    : marks + added.name + [...marks].reverse().join("");
}

function tableRow(added: Listed, model: Entry, entries: readonly Entry[]): string {
  const cellsOf = (line: string): string[] => line.split(CELL_BORDER);
  const [rows, cells] = [entries.map((entry) => cellsOf(lineOf(entry))), cellsOf(lineOf(model))];
  const { page, start } = model[1];
  const table = placeOf(model[1]).nodes.find(({ type }) => type === "table");
  const header = cellsOf(
    page.lines.text(page.lines.lineAt(page.sectionAt(start).offset + (table?.position?.start.offset ?? 0))),
  );
  const nameColumn = cells.findIndex((cell) => cell.includes(model[0].name));
  return cells
    .map((cell, index) => {
      if ((index === 0 || index === cells.length - 1) && /^[\s>]*$/.test(cell)) return cell;
      const column = rows.map((row) => row[index] ?? "");
      const title = header[index + header.length - cells.length] ?? "";
      const text =
        index === nameColumn ? relabelled(cell.trim(), model[0], added) : tableCell(cellFor(added, title, column));
      const padded = `${cell.startsWith(" ") ? " " : ""}${text}${cell.endsWith(" ") && text ? " " : ""}`;
      return column.every(({ length }) => length === cell.length) ? padded.padEnd(cell.length) : padded;
    })
    .join("|");
}

/** What the facts say for a column, written as its other cells are. A column that they cannot fill stays empty. */
function cellFor(added: Listed, title: string, column: readonly string[]): string {
  const others = column.map((cell) => cell.trim());
  const asValue = (value = ""): string =>
    (value && (others.some((cell) => cell.includes("`")) ? code : inline)(value)) || "";
  if (/desc|purpose|meaning|help|detail|effect|what|summary/i.test(title)) return inline(firstParagraph(added));
  if (/default/i.test(title)) return isSecretName(added.name) ? "" : asValue(redact(added.default ?? ""));
  if (/short|alias/i.test(title)) return asValue(shortOf(added));
  if (/env/i.test(title)) return asValue(added.env);
  if (!/required/i.test(title)) return "";
  const answer = added.required ? /^\W*(yes|true|required)\W*$|[✓✔✅]/i : /^\W*(no|false|optional)\W*$|[✗❌]/i;
  return others.find((cell) => answer.test(cell)) ?? (added.required ? "yes" : "");
}
