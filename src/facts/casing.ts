import { splitWords } from "../base/text.ts";

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** Spells a name in a style as serde and clap name them, such as `kebab-case` or `SCREAMING_SNAKE_CASE`. */
export function recase(name: string, style: string | undefined): string {
  const bare = name.replace(/^r#/, "");
  // Words that separators already mark stay whole: `s3bucket_name` has two.
  const words = /\p{Lu}/u.test(bare) ? splitWords(bare) : bare.split(/[-_]/).filter(Boolean);
  const kind = style?.toLowerCase() ?? "";
  const separator = kind.includes("kebab") ? "-" : kind.includes("snake") ? "_" : undefined;
  if (separator) return kind.startsWith("screaming") ? words.join(separator).toUpperCase() : words.join(separator);
  if (kind.startsWith("camel")) return words.map((word, index) => (index > 0 ? capitalised(word) : word)).join("");
  if (kind.startsWith("pascal")) return words.map(capitalised).join("");
  return kind.startsWith("lower") ? bare.toLowerCase() : kind.startsWith("upper") ? bare.toUpperCase() : bare;
}
