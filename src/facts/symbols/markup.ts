const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', "#64": "@" };

/** Code as it reads, from a doc comment that is written in XML or HTML. */
export function unescapedXml(text: string): string {
  return text.replace(/&(lt|gt|amp|quot|#64);/g, (_, name: string) => ENTITIES[name] ?? "");
}
