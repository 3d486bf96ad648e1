/** The Debian packages that a shell script installs. */
export function systemPackagesIn(script: string): string[] {
  const lists = script.replaceAll("\\\n", " ").matchAll(/\bapt(?:-get)?(?: +-\S+)* +install\b([^;&|\n#>]*)/g);
  return [...lists].flatMap(([, list = ""]) =>
    list.split(/\s+/).flatMap((word) => /^[a-z][a-z\d.+-]+(?==|$)/.exec(word) ?? []),
  );
}
