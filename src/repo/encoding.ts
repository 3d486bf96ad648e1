import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import { lazy } from "../base/collections.ts";
import type { Splice } from "../base/plan.ts";

type Encoding = "utf8" | "utf16le" | "utf16be" | "utf32le" | "utf32be" | "windows1252";

interface Form {
  encoding: Encoding;
  bomLength: number;
}

const BOMS: readonly [Encoding, Buffer][] = [
  ["utf8", Buffer.from([0xef, 0xbb, 0xbf])],
  ["utf32le", Buffer.from([0xff, 0xfe, 0, 0])],
  ["utf32be", Buffer.from([0, 0, 0xfe, 0xff])],
  ["utf16le", Buffer.from([0xff, 0xfe])],
  ["utf16be", Buffer.from([0xfe, 0xff])],
];
const SNIFFED_BYTES = 8000;
// UTF-8 with a stray byte, or whole words of high bytes. Latin-1 text added to such a file would be garbage in it.
const OTHER_CODE_PAGE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\x80-\xff]{4}/;

// Nearly every file is UTF-8, so most runs never load the code tables.
const iconv = lazy((): typeof import("iconv-lite") => createRequire(import.meta.url)("iconv-lite"));

function unmarkedUtf16(head: Buffer): Encoding | undefined {
  let even = 0;
  let odd = 0;
  for (let at = head.indexOf(0); at >= 0; at = head.indexOf(0, at + 1)) at % 2 ? odd++ : even++;
  if (odd > head.length * 0.3 && even <= odd / 20) return "utf16le";
  return even > head.length * 0.3 && odd <= even / 20 ? "utf16be" : undefined;
}

function formOf(bytes: Buffer): Form | undefined {
  const marked = BOMS.find(([, bom]) => bom.equals(bytes.subarray(0, bom.length)));
  if (marked && marked[0] !== "utf8") return { encoding: marked[0], bomLength: marked[1].length };
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const encoding = head.includes(0) ? unmarkedUtf16(head) : isUtf8(bytes) ? "utf8" : "windows1252";
  return encoding && { encoding, bomLength: marked?.[1].length ?? 0 };
}

function decodeRaw(bytes: Buffer, { encoding, bomLength }: Form): string {
  const body = bytes.subarray(bomLength);
  return encoding === "utf8" ? body.toString() : iconv().decode(body, encoding, { stripBOM: false });
}

function encodeRaw(text: string, encoding: Encoding): Buffer {
  return encoding === "utf8" ? Buffer.from(text) : iconv().encode(text, encoding, { addBOM: false });
}

/** A file's text, without its byte-order mark and with bare newlines; nothing for a binary file. */
export function decode(bytes: Buffer): string | undefined {
  const form = formOf(bytes);
  return form && decodeRaw(bytes, form).replace(/\r\n?/g, "\n");
}

/** Spells as Markdown character references whatever the file's encoding cannot hold. */
export function representable(text: string, bytes: Buffer | undefined): string {
  if (!bytes || formOf(bytes)?.encoding !== "windows1252") return text;
  const isLatin = !OTHER_CODE_PAGE.test(bytes.toString("latin1"));
  return text.replace(/[^\0-\x7f]/gu, (character) =>
    isLatin && iconv().decode(encodeRaw(character, "windows1252"), "windows1252") === character
      ? character
      : `&#${character.codePointAt(0)};`,
  );
}

function usualLineEnding(raw: string): string {
  const counts = new Map([["\n", 0]]);
  for (const [ending] of raw.matchAll(/\r\n?|\n/g)) counts.set(ending, (counts.get(ending) ?? 0) + 1);
  return [...counts].reduce((most, next) => (next[1] > most[1] ? next : most))[0];
}

function inOrder(splices: readonly Splice[]): Splice[] {
  const sorted = splices.toSorted((a, b) => a.start - b.start || a.end - b.end);
  if (sorted.some((splice, index) => splice.start < (sorted[index - 1]?.end ?? 0))) {
    throw new Error("Two edits overlap.");
  }
  return sorted;
}

export function spliceText(text: string, splices: readonly Splice[]): string {
  let result = "";
  let position = 0;
  for (const splice of inOrder(splices)) {
    result += text.slice(position, splice.start) + splice.text;
    position = splice.end;
  }
  return result + text.slice(position);
}

/** Applies splices of the decoded text to a file's own bytes. New text takes the file's encoding and line endings. */
export function spliceBytes(bytes: Buffer, splices: readonly Splice[]): Buffer {
  const form = formOf(bytes);
  if (!form) throw new Error("A binary file cannot be edited.");
  const raw = decodeRaw(bytes, form);
  const lineEnding = usualLineEnding(raw);
  let textOffset = 0;
  let rawOffset = 0;
  let byteOffset = form.bomLength;
  const advanceTo = (offset: number): number => {
    const from = rawOffset;
    for (; textOffset < offset; textOffset++) rawOffset += raw.startsWith("\r\n", rawOffset) ? 2 : 1;
    byteOffset += encodeRaw(raw.slice(from, rawOffset), form.encoding).length;
    return byteOffset;
  };

  const parts: Buffer[] = [];
  let kept = 0;
  for (const { start, end, text } of inOrder(splices)) {
    parts.push(bytes.subarray(kept, advanceTo(start)));
    parts.push(encodeRaw(representable(text, bytes).replaceAll("\n", lineEnding), form.encoding));
    kept = advanceTo(end);
  }
  return Buffer.concat([...parts, bytes.subarray(kept)]);
}
