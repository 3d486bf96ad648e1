import { posix } from "node:path";
import { groupBy, uniqueBy } from "../../../base/collections.ts";
import type { Profile } from "../../../brief/profile.ts";
import { APPLICATION_FILE, OF_SPRING, variableFor } from "../../../facts/settings/properties.ts";
import type { OptionFact } from "../../../facts/types.ts";
import { folderOf } from "../../../repo/paths.ts";
import { summary } from "../../material/wording.ts";

const MAX_KEYS = 100;
const MIN_EXPLAINED = 8;
const MAX_DEPTH = 3;
const MAX_TYPES = 300;
const ROOT_TYPE = /^(App)?(Config(uration)?|Settings)$/;

const inUse = ({ facts }: Profile): OptionFact[] =>
  facts.of("option").filter(({ source, deprecated }) => source === "config" && !deprecated);

const isExplained = ({ description, default: value }: OptionFact): boolean => !!(summary(description) || value);

/** The keys of the type that a key's value has, where only one type can be meant. */
function nestedIn(key: OptionFact, types: readonly OptionFact[][]): OptionFact[] | undefined {
  const named = types.filter(([first]) => first?.parent === key.valueType);
  const where = (test: (file: string) => boolean): OptionFact[][] => named.filter(([first]) => test(first?.file ?? ""));
  const choices = key.valuePackage
    ? [where((file) => posix.basename(folderOf(file)) === key.valuePackage)]
    : [where((file) => file === key.file), where((file) => folderOf(file) === folderOf(key.file)), named];
  const found = choices.find(({ length }) => length > 0);
  return found?.length === 1 ? found[0] : undefined;
}

/** Each key with its whole path. Those inside a list or a map have none, so the list stands for them. */
function flattened(root: readonly OptionFact[], types: readonly OptionFact[][]): OptionFact[] {
  const keys: OptionFact[] = [];
  const add = (own: readonly OptionFact[], path: readonly string[]): void => {
    for (const key of own) {
      if (keys.length > 3 * MAX_KEYS) return;
      const inner = key.repeated || path.length >= MAX_DEPTH ? undefined : nestedIn(key, types);
      if (inner) add(inner, [...path, key.name]);
      else keys.push({ ...key, name: [...path, key.name].join(".") });
    }
  };
  add(root, []);
  return keys;
}

export interface ConfigKeys {
  keys: OptionFact[];
  /** The file of the type that holds them. */
  file: string;
  /** Those that nobody explained are left out. */
  isPartial: boolean;
}

/** The keys of the project's config file, from the type that holds it and the types nested in that. */
export function configKeys(profile: Profile): ConfigKeys | undefined {
  const declared = inUse(profile).filter(({ env }) => !env);
  const types = [...groupBy(declared, ({ file, parent }) => `${file} ${parent}`).values()];
  if (types.length > MAX_TYPES) return undefined;
  const nested = new Set(declared.map((key) => nestedIn(key, types)));
  const named = types.filter((keys) => ROOT_TYPE.test(keys[0]?.parent ?? "") && !nested.has(keys));
  // The type of one package's settings is part of the type that imports it, even through a field with no key.
  const files = new Set(named.map(([first]) => first?.file));
  const imported = new Set(profile.facts.of("import").flatMap(({ file, target }) => (files.has(file) && target) || []));
  const roots = named.filter(([first]) => !imported.has(folderOf(first?.file ?? "")));
  const [root] = roots
    .map((keys) => ({ keys, all: flattened(keys, types) }))
    .sort((a, b) => b.all.length - a.all.length);
  const file = root?.keys[0]?.file;
  if (!root || !file) return undefined;
  const explained = root.all.filter(isExplained);
  // A type whose keys nobody explained is as often a message or an internal state as a file that users write.
  const isTold = (keys: readonly OptionFact[]): boolean =>
    keys.length <= MAX_KEYS && 2 * keys.filter(isExplained).length >= keys.length;
  if (isTold(root.all)) return { keys: root.all, file, isPartial: false };
  if (explained.length >= MIN_EXPLAINED && isTold(explained)) return { keys: explained, file, isPartial: true };
  return isTold(root.keys) ? { keys: root.keys, file, isPartial: false } : undefined;
}

/** The properties that a Spring application binds, with what its own file sets them to. */
export function propertiesOf(profile: Profile): OptionFact[] {
  const all = inUse(profile);
  const inFile = groupBy(
    all.filter(({ parent }) => parent === APPLICATION_FILE),
    ({ name }) => variableFor(name),
  );
  const bound = all.filter(({ env, parent, name }) => env && parent !== APPLICATION_FILE && !OF_SPRING.test(name));
  return uniqueBy(bound, ({ env }) => env)
    .slice(0, MAX_KEYS)
    .map((key) => {
      const [set, ...again] = inFile.get(key.env ?? "") ?? [];
      return set
        ? {
            ...key,
            env: set.env ?? key.env,
            default: again.length > 0 ? undefined : set.default,
            secretDefault: set.secretDefault,
          }
        : key;
    })
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** The options of the build, without those for the project's own upkeep. */
export function buildOptions(profile: Profile): OptionFact[] {
  const options = inUse(profile).filter(
    ({ parent, name }) => parent === "CMake" && !/TEST|EXAMPLE|SAMPLE|INSTALL|BENCH|COVERAGE|FUZZ/.test(name),
  );
  const [largest = []] = [...groupBy(options, ({ file }) => file).values()].sort((a, b) => b.length - a.length);
  return largest.length <= MAX_KEYS ? largest : [];
}

/** The settings that an extension adds to its host. */
export function hostSettings({ launch }: Profile): OptionFact[] {
  const { file = "", line = 1, settings = [] } = launch?.host ?? {};
  return settings.slice(0, MAX_KEYS).map((setting) => ({ kind: "option", source: "config", file, line, ...setting }));
}
