import type { Fact } from "../types.ts";
import type { Manifest } from "./manifest.ts";

interface Stage {
  ports: Set<string>;
  runnable: boolean;
}

/** Describes the last stage, which is the image that `docker build` gives. */
export function read(manifest: Manifest): Fact[] {
  const stages = new Map<string | undefined, Stage>();
  const variables = new Map<string, string>();
  let stage: Stage | undefined;
  let offset = 0;
  for (const match of manifest.text.matchAll(/^[ \t]*(FROM|EXPOSE|CMD|ENTRYPOINT|ARG|ENV)[ \t](.*)/gim)) {
    const instruction = match[1]?.toUpperCase();
    const words = (match[2]?.match(/\S+/g) ?? []).filter((word) => !word.startsWith("--"));
    const continues = manifest.text[match.index - 2] === "\\";
    if (continues || (instruction === "FROM" && words[1] === "import")) continue;
    if (instruction === "FROM") {
      const base = words[0] ? stages.get(words[0]) : undefined;
      stage = { ports: new Set(base?.ports), runnable: base?.runnable ?? false };
      stages.set(words[2], stage);
      offset = match.index;
    } else if (instruction === "ARG" || instruction === "ENV") {
      for (const [, name = "", value = ""] of words.join(" ").matchAll(/\b(\w+)[= ]"?(\d+)\b/g))
        variables.set(name, value);
    } else if (instruction === "EXPOSE") {
      const ports = words.map((word) => word.replace(/\$\{?(\w+)\}?/, (whole, name) => variables.get(name) ?? whole));
      for (const port of ports) if (/^\d+(\/\w+)?$/.test(port)) stage?.ports.add(port.replace("/tcp", ""));
    } else if (stage) {
      stage.runnable = true;
    }
  }
  if (!stage) return [];
  return [{ kind: "container", ...manifest.atOffset(offset), ports: [...stage.ports], runnable: stage.runnable }];
}
