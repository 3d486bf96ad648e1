import { visit } from "unist-util-visit";
import { UserError } from "../base/errors.ts";
import { shortHash } from "../base/hash.ts";
import { type Doc, endOf, startOf } from "./parse.ts";

export interface ManagedSection {
  id: string;
  line: number;
  /** From the start of the opening marker to the end of the closing one. */
  start: number;
  end: number;
  /** The hash of the facts that it was built from; absent until it is first written. */
  facts?: string;
  /** For each piece that a model wrote, a hash of its text and its evidence. */
  prose?: string;
  /** What stands between the markers, trimmed. */
  body: string;
  /** A person changed the text, so it counts as hand-written. */
  edited: boolean;
}

interface Marker {
  verb: "start" | "end";
  id?: string;
  attributes: Record<string, string>;
  start: number;
  end: number;
  line: number;
}

// MDX has no HTML comments, so there the same words stand in an expression comment.
const MARKER = /(?:<!--|\{\/\*)\s*docvouch:\s*(start|end)\b([^\n>*]{0,600}?)(?:-->|\*\/\})/g;

/** Formatters respace tables, rewrap lines and change bullets and escapes; none of that is a person's edit. */
function textHash(body: string): string {
  return shortHash(body.replace(/[\s\\*_]|-{3,}|^[ \t]*[-+](?= )/gm, ""));
}

export type SectionContent = Pick<ManagedSection, "id" | "facts" | "prose" | "body">;

export function wrapSection(file: string, { id, facts, prose, body }: SectionContent): string {
  const comment = (words: string): string => (/\.mdx$/i.test(file) ? `{/* ${words} */}` : `<!-- ${words} -->`);
  const opening = comment(
    `docvouch:start ${id} facts=${facts}${prose ? ` prose=${prose}` : ""} text=${textHash(body)}`,
  );
  return [opening, body, comment(`docvouch:end ${id}`)].filter(Boolean).join("\n\n");
}

/** Whether a text is worth parsing for `managedSections`. */
export function mayHoldMarkers(text: string): boolean {
  return /docvouch:\s*(start|end)/.test(text);
}

export function managedSections(doc: Doc): ManagedSection[] {
  const fail = (marker: Marker, problem: string, remedy: string): never => {
    throw new UserError(`${doc.file}:${marker.line}: ${problem}`, remedy);
  };
  const unclosed = (marker: Marker): never =>
    fail(
      marker,
      `the section "${marker.id}" is never closed.`,
      `Add <!-- docvouch:end ${marker.id} --> after its text.`,
    );

  const sections = new Map<string, ManagedSection>();
  let open: Marker | undefined;
  for (const marker of markersOf(doc)) {
    if (marker.verb === "start") {
      if (open) unclosed(open);
      if (!marker.id) fail(marker, "this marker names no section.", "Write it as <!-- docvouch:start usage -->.");
      if (sections.has(marker.id ?? "")) fail(marker, `"${marker.id}" is in this file twice.`, "Remove one of them.");
      open = marker;
    } else if (!open?.id) {
      fail(marker, "this end marker has no start marker.", "Restore the start marker, or remove this one.");
    } else {
      if (marker.id && marker.id !== open.id) unclosed(open);
      const { id, line, start, attributes } = open;
      const body = doc.text.slice(open.end, marker.start).trim();
      const intact = textHash(body) === attributes.text;
      const { facts, prose }: Marker["attributes"] = intact ? attributes : {};
      sections.set(id, { id, line, start, end: marker.end, facts, prose, body, edited: body !== "" && !intact });
      open = undefined;
    }
  }
  if (open) unclosed(open);
  return [...sections.values()];
}

function markersOf(doc: Doc): Marker[] {
  const quoted: [number, number][] = [];
  visit(doc.tree, ["code", "inlineCode", "yaml"], (node) => void quoted.push([startOf(node), endOf(node)]));
  const markers: Marker[] = [];
  let next = 0;
  for (const { 0: whole, 1: verb, 2: rest = "", index: start } of doc.text.matchAll(MARKER)) {
    while ((quoted[next]?.[1] ?? Infinity) <= start) next++;
    if ((quoted[next]?.[0] ?? Infinity) <= start || doc.text[start - 1] === "\\") continue;
    const words = rest.split(/\s+/).filter(Boolean);
    markers.push({
      verb: verb === "start" ? "start" : "end",
      id: words.find((word) => !word.includes("=")),
      attributes: Object.fromEntries(words.filter((word) => word.includes("=")).map((word) => word.split("="))),
      start,
      end: start + whole.length,
      line: doc.lines.lineAt(start),
    });
  }
  return markers;
}
