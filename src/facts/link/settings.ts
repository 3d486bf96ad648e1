import { groupBy, lazy } from "../../base/collections.ts";
import { holdsSecret, isSecretName, redact } from "../../base/secrets.ts";
import type { EnvDraft } from "../drafts.ts";
import type { EnvFact, OptionFact, SymbolFact } from "../types.ts";
import type { Value } from "../value.ts";
import type { Modules } from "./modules.ts";

const MAX_WRAPPERS = 4;

/** A default that is safe to publish. */
export function publicDefault(value: string | undefined, ...names: (string | undefined)[]): string | undefined {
  if (value === undefined || /^(true|false)$/.test(value)) return value;
  return holdsSecret(value) || names.some((name) => name && isSecretName(name)) ? undefined : value;
}

export function isEnvName(name: string | undefined): name is string {
  return /^[A-Za-z_]\w*$/.test(name ?? "");
}

/** What a wrapper puts before the name that it is given. Nothing where that cannot be told, and so neither can the name. */
function prefixFinder(modules: Modules): (via: string | undefined, file: string) => string | undefined {
  const all = [...modules.drafts].flatMap(([file, { env }]) =>
    env.filter(({ wrapper }) => wrapper).map((draft) => ({ ...draft, file })),
  );
  const wrappers = groupBy(all, ({ wrapper }) => wrapper);
  const prefixOf = (via: string | undefined, from: string, depth = 0): string | undefined => {
    const named = depth < MAX_WRAPPERS ? (wrappers.get(via) ?? []) : [];
    const local = named.filter(({ file }) => file === from);
    const prefixes = new Set(
      (local.length > 0 ? local : named).slice(0, MAX_WRAPPERS).map(({ file, name, via: inner }) => {
        const [outer, own] = [prefixOf(inner, file, depth + 1), modules.evaluator(file).items(name)[0]];
        return outer === undefined || own === undefined ? undefined : outer + own;
      }),
    );
    if (prefixes.size === 0 || prefixes.has("")) return "";
    return prefixes.size === 1 ? [...prefixes][0] : undefined;
  };
  return prefixOf;
}

export function linkSettings(modules: Modules): (EnvFact | OptionFact)[] {
  const prefixOf = prefixFinder(modules);
  const namer = lazy(() => {
    const symbols = [...modules.drafts.values()].flatMap((draft) => draft.symbols);
    return groupBy(
      symbols.filter(({ type, value }) => type === "constant" && /^[A-Z][A-Z\d]*_\w+$/.test(value ?? "")),
      ({ name }) => name,
    );
  });
  /** The constant that holds a variable's name, where the project has only one that is called so. */
  const constantFor = (name: Value): SymbolFact | undefined => {
    const same =
      name && typeof name === "object" && "constant" in name ? namer().get(name.constant.replace(/.*\./, "")) : [];
    return same?.length === 1 ? same[0] : undefined;
  };
  return [...modules.drafts].flatMap(([file, { env, options }]) => {
    const values = modules.evaluator(file);
    const namesOf = ({ name, via, wrapper }: EnvDraft): (string | undefined)[] => {
      const prefix = wrapper ? undefined : prefixOf(via, file);
      return prefix === undefined
        ? []
        : values.items(name).map((rest = constantFor(name)?.value) => rest && prefix + rest);
    };
    const variables = env.flatMap((draft) =>
      namesOf(draft)
        .filter(isEnvName)
        .map(
          (name): EnvFact => ({
            kind: "env",
            file,
            line: draft.line,
            name,
            required: draft.required,
            default: publicDefault(values.text(draft.default), name),
            description: (draft.description && redact(draft.description)) ?? constantFor(draft.name)?.doc,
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
