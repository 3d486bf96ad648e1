import { isSecretName } from "../../base/secrets.ts";
import type { EnvFact } from "../types.ts";
import type { Manifest } from "./manifest.ts";

/** Spring's `${NAME:default}`, and the `ENV["NAME"]` or `ENV.fetch("NAME")` of a Rails template. */
const PLACEHOLDER = /\$\{([A-Z][A-Z\d_]+)(?::([^{}$]*))?\}|\bENV(?:\[|\.fetch\()["']([A-Z][A-Z\d_]+)["']/g;

/** The variables that a framework fills into an application's settings. */
export function read(manifest: Manifest): EnvFact[] {
  return manifest.text.split("\n").flatMap((line, index) =>
    /^\s*#/.test(line)
      ? []
      : Array.from(line.matchAll(PLACEHOLDER), ([, braced, given, quoted]): EnvFact => {
          const name = braced ?? quoted ?? "";
          return {
            kind: "env",
            ...manifest.atLine(index + 1),
            name,
            default: isSecretName(name) || given?.includes("@") ? undefined : given || undefined,
          };
        }),
  );
}
