import { groupBy, uniqueBy } from "../base/collections.ts";
import type { SymbolFact } from "../facts/types.ts";
import type { Profile } from "./profile.ts";
import { type ApiEntry, distinctMethods, publicSymbols, withMethods } from "./public-api.ts";

/** One entry for each type that several files add to. */
function joined(entries: readonly ApiEntry[]): ApiEntry[] {
  const isOpen = ({ type, file, signature }: ApiEntry): boolean =>
    type === "class" && (file.endsWith(".rb") || /\bpartial /.test(signature));
  const types = groupBy(entries, (entry) => (isOpen(entry) ? `${entry.namespace} ${entry.name}` : entry));
  return [...types.values()].map((parts) => {
    const sorted = parts.toSorted((a, b) => a.file.length - b.file.length);
    const first = sorted[0] as ApiEntry;
    return {
      ...first,
      // The comment above a reopened type is often about what the file puts inside it.
      doc: first.doc ?? sorted.find(({ methods, doc }) => doc && methods.length > 0)?.doc,
      bases: parts.flatMap(({ bases = [] }) => bases),
      methods: distinctMethods(sorted.flatMap(({ methods }) => methods)),
    };
  });
}

/** A trait that is not for users still gives its public methods to a class that is. */
function hiddenTraits({ facts }: Profile): ApiEntry[] {
  const traits = facts.of("symbol").filter(({ internal, signature }) => internal && signature.startsWith("trait "));
  const names = new Set(traits.map(({ name }) => name));
  const methods = facts
    .of("symbol")
    .filter(
      ({ parent = "", signature, internal, deprecated }) =>
        names.has(parent) && signature.startsWith("public ") && !internal && !deprecated,
    );
  return withMethods([...traits, ...methods]);
}

/** The library's top-level names, each type with the methods of all its parts and mixins. A mixin is not listed again. */
export function wholeTypes(profile: Profile): ApiEntry[] {
  const entries = joined(withMethods(publicSymbols(profile)));
  const mixins = groupBy(
    [...entries.filter(({ signature }) => /^(module|trait) /.test(signature)), ...hiddenTraits(profile)],
    ({ name }) => name,
  );
  const extensions = new Set(
    profile.facts
      .of("symbol")
      .flatMap(({ generatedBy, parent, name }) => (generatedBy === "extend" ? `${parent} ${name}` : [])),
  );
  const abstracts = groupBy(
    entries.filter(({ signature }) => /\babstract (partial )?class /.test(signature)),
    ({ name }) => name,
  );
  // Users cannot make an abstract class, so they look for its methods on the classes that they can make.
  const inherited = ({ name, bases = [] }: ApiEntry): SymbolFact[] =>
    bases
      .flatMap((base) => (abstracts.get(base)?.length === 1 ? (abstracts.get(base)?.[0]?.methods ?? []) : []))
      .filter((method) => !method.constructs && !method.static && !/\bprotected /.test(method.signature))
      .map((method) => ({ ...method, parent: name }));
  const mixedIn = new Set<ApiEntry>();
  const whole = entries.map((entry) => {
    const from = (mixin: ApiEntry, name: string): SymbolFact[] => {
      const isStatic = extensions.has(`${entry.name} ${name}`);
      // A Ruby module keeps its own static methods to itself.
      const given = mixin.methods.filter((method) => !method.static || mixin.signature.startsWith("trait "));
      return given.map((method) => ({ ...method, parent: entry.name, static: isStatic || method.static }));
    };
    const taken = uniqueBy(entry.bases ?? [], String).flatMap((name) => {
      const [mixin, other] = name === "self" ? [entry] : (mixins.get(name) ?? []);
      if (!mixin || other) return [];
      if (mixin !== entry) mixedIn.add(mixin);
      return from(mixin, name);
    });
    const own = entry.methods.filter((method) => method.static || !entry.bases?.includes("self"));
    return { ...entry, methods: distinctMethods([...own, ...taken, ...inherited(entry)]) };
  });
  const isOnlyMixedIn = (entry: ApiEntry): boolean =>
    mixedIn.has(entry) && !entry.methods.some(({ static: own, name }) => own && !/^(extended|included)$/.test(name));
  return whole.filter((_, at) => !isOnlyMixedIn(entries[at] as ApiEntry));
}
