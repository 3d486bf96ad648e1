import { holdsSecret, isSecretName, redact } from "../../base/secrets.ts";
import type { EnvFact, OptionFact } from "../types.ts";
import type { Modules } from "./modules.ts";

/** A default that is safe to publish. */
export function publicDefault(value: string | undefined, ...names: (string | undefined)[]): string | undefined {
  if (value === undefined || /^(true|false)$/.test(value)) return value;
  return holdsSecret(value) || names.some((name) => name && isSecretName(name)) ? undefined : value;
}

export function isEnvName(name: string | undefined): name is string {
  return /^[A-Za-z_]\w*$/.test(name ?? "");
}

export function linkSettings(modules: Modules): (EnvFact | OptionFact)[] {
  return [...modules.drafts].flatMap(([file, { env, options }]) => {
    const values = modules.evaluator(file);
    const variables = env.flatMap((draft) =>
      values
        .items(draft.name)
        .filter(isEnvName)
        .map(
          (name): EnvFact => ({
            kind: "env",
            file,
            line: draft.line,
            name,
            default: publicDefault(values.text(draft.default), name),
            description: draft.description && redact(draft.description),
          }),
        ),
    );
    const keys = options.map(
      (draft): OptionFact => ({
        kind: "option",
        source: "config",
        file,
        ...draft,
        default: publicDefault(values.text(draft.default), draft.name),
        description: draft.description && redact(draft.description),
      }),
    );
    return [...variables, ...keys];
  });
}
