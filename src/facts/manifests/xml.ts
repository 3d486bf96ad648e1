import { XMLParser, XMLValidator } from "fast-xml-parser";
import { messageOf } from "../../base/errors.ts";
import { type Table, table } from "./data.ts";
import { BrokenManifest } from "./manifest.ts";

/** The content of the root element. An attribute's key starts with `@_`. */
export function parseXml(source: string, root: string, options: { ignoreAttributes: boolean }): Table {
  const verdict = XMLValidator.validate(source);
  if (verdict !== true) throw new BrokenManifest(verdict.err.msg, verdict.err.line);
  try {
    // A manifest has no use for a DOCTYPE, whose entities can expand without bound.
    const parser = new XMLParser({ ...options, parseTagValue: false, processEntities: !source.includes("<!DOCTYPE") });
    return table(parser.parse(source), root);
  } catch (error) {
    throw new BrokenManifest(messageOf(error));
  }
}
