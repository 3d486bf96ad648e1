import { createRequire } from "node:module";
import type { Script } from "node:vm";

// An `import` of a built-in module loads all that it exports lazily, such as the streams of `fs`.
const load = createRequire(import.meta.url);

/**
 * `check` runs before every commit, and compiling its code would take a third of its time. So the build leaves it as
 * one script with its bytecode. V8 ignores bytecode that another version wrote. False where there is no build.
 */
export function runCompiledCheck(): boolean {
  const { existsSync, readFileSync }: typeof import("node:fs") = load("node:fs");
  const vm: typeof import("node:vm") = load("node:vm");
  const [source, bytecode] = ["check.js", "check.bytecode"].map((name) => new URL(name, import.meta.url)) as [URL, URL];
  if (!existsSync(bytecode)) return false;
  const script: Script = new vm.Script(readFileSync(source, "latin1"), { cachedData: readFileSync(bytecode) });
  script.runInThisContext()(load, import.meta.url, (name: string) => import(name));
  return true;
}
