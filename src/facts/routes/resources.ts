/** The actions of a resource, as Rails names them, each with its method and its path below the collection's. */
export const RESOURCE_ACTIONS: readonly { action: string; method: string; member: boolean; suffix?: string }[] = [
  { action: "index", method: "GET", member: false },
  { action: "create", method: "POST", member: false },
  { action: "new", method: "GET", member: false, suffix: "new" },
  { action: "show", method: "GET", member: true },
  { action: "edit", method: "GET", member: true, suffix: "edit" },
  { action: "update", method: "PATCH", member: true },
  { action: "destroy", method: "DELETE", member: true },
];

/** The singular of a regular English plural, from which frameworks name a parameter. Nothing for any other word. */
export function singular(plural: string): string | undefined {
  const word = plural.replaceAll("-", "_");
  if (/[^aeiou]ies$/.test(word)) return word.replace(/ies$/, "y");
  if (/(ss|sh|ch|x)es$/.test(word)) return word.slice(0, -2);
  return /[^siu]s$/.test(word) && !/[vs]es$/.test(word) ? word.slice(0, -1) : undefined;
}
