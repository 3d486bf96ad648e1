import type { Fact } from "../types.ts";
import type { Manifest } from "./manifest.ts";

export function read(manifest: Manifest): Fact[] {
  return Array.from(manifest.text.matchAll(/^([\w-]+): *(\S.*)/gm), ({ 1: name = "", 2: command, index }) => ({
    kind: "script",
    ...manifest.atOffset(index),
    runner: "procfile",
    name,
    command,
  }));
}
