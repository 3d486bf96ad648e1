import iconv from "iconv-lite";

const crlf = (text: string) => text.replaceAll("\n", "\r\n");

/** The ways in which editors really save a text. */
export const SAVED_FORMS: Record<string, (text: string) => Buffer> = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a BOM": (text) => Buffer.from(`\uFEFF${text}`),
  CRLF: (text) => Buffer.from(crlf(text)),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "Latin-1": (text) => iconv.encode(text, "latin1"),
  "UTF-16LE with CRLF": (text) => iconv.encode(`\uFEFF${crlf(text)}`, "utf16le"),
  "UTF-16BE": (text) => iconv.encode(`\uFEFF${text}`, "utf16be"),
  "UTF-16LE without a BOM": (text) => iconv.encode(text, "utf16le"),
};
