// Turns a manual page, in the man or the mdoc macros, into plain paragraphs.

export interface Paragraph {
  /** The heading above it, in capitals. */
  section: string;
  /** The term that it defines. A placeholder in it has angle brackets. */
  tag?: string;
  /** Its lines, which only a block of code keeps apart. */
  lines: string[];
}

const GLYPHS: Record<string, string> = {
  em: "—",
  en: "-",
  hy: "-",
  mi: "-",
  aq: "'",
  cq: "'",
  oq: "'",
  dq: '"',
  lq: '"',
  rq: '"',
  ti: "~",
  ha: "^",
  rs: "\\",
};
/** Marks the start and the end of italics. */
const [OPEN, CLOSE] = ["\u0001", "\u0002"];
const INLINE = /^(Fl|Ar|Op|Oo|Oc|Ns|Nm|Cm|Ic|Li|Pa|Ev|Va|Dv|Em|Sy|No|Xr|Sx|Ql|Dq|Sq|Qq|Pq|Xo|Xc)$/;
const ENCLOSURES: Record<string, string> = { Op: "[]", Dq: '""', Qq: '""', Sq: "''", Ql: "''", Pq: "()" };
const MAX_LINE = 2000;

function unescaped(text: string): string {
  let isItalic = false;
  const plain = text.replace(
    /\\(?:f(\[\w*\]|\(..|.)|\*?(?:\((..)|\[(\w*)\])|s[-+]?\d|(.))/g,
    (_, font, pair, long, single) => {
      if (font === undefined)
        return (
          GLYPHS[pair ?? long] ??
          (single === "e" ? "\\" : /^[-\\. '`]$/.test(single ?? "") ? single : single === "~" ? " " : "")
        );
      const mark = isItalic ? CLOSE : "";
      isItalic = /I|^2$/.test(font);
      return mark + (isItalic ? OPEN : "");
    },
  );
  return isItalic ? plain + CLOSE : plain;
}

function wordsOf(text: string): string[] {
  return Array.from(text.matchAll(/"([^"]*)"?|((?:\\.|\S)+)/g), ([, quoted, bare]) => unescaped(quoted ?? bare ?? ""));
}

const italic = (text: string): string => OPEN + text + CLOSE;

/** A line of mdoc, in which macros call one another. */
function mdocText(words: readonly string[], name: string): string {
  let [text, macro, closers, gap] = ["", "", "", ""];
  const put = (piece: string, gapAfter = " "): void => {
    text += (/^[.,:;)\]]$/.test(piece) ? "" : gap) + piece;
    gap = gapAfter;
  };
  for (const [at, word] of words.entries()) {
    const isAlone = !words[at + 1] || INLINE.test(words[at + 1] ?? "") || /^[.,:;|]$/.test(words[at + 1] ?? "");
    const pair = ENCLOSURES[word];
    if (!INLINE.test(word)) {
      if (/^([.,:;|()[\]]|\.{3})$/.test(word)) put(word);
      else if (macro === "Xr" && /^\d/.test(word)) text += `(${word})`;
      else put(macro === "Fl" ? `-${word}` : macro === "Ar" ? italic(word) : word);
      continue;
    }
    macro = word;
    if (pair || word === "Oo") put(pair?.charAt(0) ?? "[", "");
    if (pair) closers = pair.charAt(1) + closers;
    if (word === "Oc") put("]");
    else if (word === "Ns") gap = "";
    else if (word === "Nm" && isAlone) put(name);
    else if (word === "Fl" && isAlone) put("-", words[at + 1] === "Fl" ? "" : " ");
    else if (word === "Ar" && isAlone) put(`${italic("file")} ...`);
  }
  return closers ? text.replace(/[.,:;]?$/, (stop) => (text.endsWith("...") ? stop + closers : closers + stop)) : text;
}

/** The text that a line prints. Nothing for a request that only lays text out. */
function printed(macro: string | undefined, rest: string, name: string): string | undefined {
  if (macro === undefined) return unescaped(rest);
  const words = wordsOf(rest);
  if (INLINE.test(macro)) return mdocText([macro, ...words], name);
  if (/^(It|Dl|D1)$/.test(macro)) return mdocText(words, name);
  if (macro === "Nd") return `- ${words.join(" ")}`;
  if (/^(B|SM|SY)$/.test(macro)) return words.join(" ");
  if (macro === "I") return italic(words.join(" "));
  if (macro === "OP") return `[${words.join(" ")}]`;
  if (!/^[BIR]{2}$/.test(macro)) return undefined;
  return words.map((word, at) => (macro[at % 2] === "I" ? italic(word) : word)).join("");
}

const withoutMarks = (text: string): string => text.replaceAll(OPEN, "").replaceAll(CLOSE, "");

function withPlaceholders(tag: string): string {
  return withoutMarks(tag.replace(new RegExp(`(?<![<[])${OPEN}( ?)(\\w[\\w-]*)${CLOSE}`, "g"), "$1<$2>"));
}

export function paragraphsOf(page: string, name: string): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  let [section, awaitsTag, isCode] = ["", false, false];
  const begin = (tag?: string): Paragraph => {
    const paragraph = { section, tag: tag && withPlaceholders(tag), lines: [] };
    paragraphs.push(paragraph);
    return paragraph;
  };
  let current = begin();
  for (const line of page.split("\n")) {
    const [, macro, rest = ""] = /^(?:[.'] *(\S*) *)?(.*)/.exec(line.slice(0, MAX_LINE).replace(/\\".*/, "")) ?? [];
    const text = printed(macro, rest, name);
    if (/^S[Hh]$/.test(macro ?? "")) section = wordsOf(rest).join(" ").toUpperCase();
    if (/^(nf|EX|Bd|fi|EE|Ed)$/.test(macro ?? "")) isCode = /^(nf|EX|Bd)$/.test(macro ?? "");
    const startsForm = section === "SYNOPSIS" && /^(Nm|SY|br)$/.test(macro ?? "");
    if (macro === "It" || macro === "IP") current = begin(macro === "It" ? text : wordsOf(rest)[0]);
    // Converters write a term as a paragraph of its own, and indent its text.
    else if (macro === "RS" && !current.tag && current.lines.length === 1) current.tag = current.lines.pop();
    else if (
      startsForm ||
      /^(S[HhSs]|[LPT]?P|Pp|sp|El|RE|Dl|D1|nf|EX|Bd|fi|EE|Ed)$/.test(macro ?? "") ||
      !line.trim()
    ) {
      if (current.lines.length > 0 || !current.tag || /^(S[Hh]|TP)$/.test(macro ?? "")) current = begin();
      awaitsTag = macro === "TP";
    }
    if (!text || macro === "It") continue;
    if (awaitsTag) current.tag = withPlaceholders(text);
    else if (isCode || current.lines.length === 0) current.lines.push(withoutMarks(text));
    else current.lines.push(`${current.lines.pop()} ${withoutMarks(text)}`);
    if (macro === "Dl" || macro === "D1") current = begin();
    awaitsTag = false;
  }
  return paragraphs;
}
