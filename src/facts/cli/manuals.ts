export const MANUAL_PAGE: RegExp = /(?:^|\/)([A-Za-z][\w-]*)\.[168](?:\.in)?$/;

/** The program that a file is the manual page of, by its name. */
export function manualOf(path: string): string | undefined {
  return MANUAL_PAGE.exec(path)?.[1];
}
