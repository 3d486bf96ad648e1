/** The program that a file is the manual page of, by its name. */
export function manualOf(path: string): string | undefined {
  return /(?:^|\/)([A-Za-z][\w-]*)\.[168](?:\.in)?$/.exec(path)?.[1];
}
