import type { Manifest } from "./manifest.ts";

/** The classes of the outermost Java package, which is where a library keeps its front door. */
export function javaEntries(manifest: Manifest): string[] {
  const classes = manifest.filesIn("src/main/java").filter((path) => /(^|\/)\w+\.java$/.test(path));
  const depthOf = (path: string): number => path.split("/").length;
  const outermost = classes.reduce((depth, path) => Math.min(depth, depthOf(path)), Infinity);
  return classes
    .filter((path) => depthOf(path) === outermost)
    .flatMap((path) => manifest.firstFile(`src/main/java/${path}`) ?? []);
}
