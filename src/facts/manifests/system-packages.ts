/** The Debian packages that a shell script installs. */
export function systemPackagesIn(script: string): string[] {
  const lists = script.replaceAll("\\\n", " ").matchAll(/\bapt(?:-get)?(?: +-\S+)* +install\b([^;&|\n#>]*)/g);
  return [...lists].flatMap(([, list = ""]) =>
    list.split(/\s+/).flatMap((word) => /^[a-z][a-z\d.+-]+(?==|$)/.exec(word) ?? []),
  );
}

/** The same for Alpine and Fedora, whose packages have other names. */
export function otherPackagesIn(script: string): string[] {
  return Array.from(
    script.matchAll(/\b(?:apk(?: +-\S+)* +add|(?:micro)?dnf(?: +-\S+)* +install)\b([^;&|\n#>]*)/g),
  ).flatMap(([, list = ""]) => list.split(/\s+/));
}
