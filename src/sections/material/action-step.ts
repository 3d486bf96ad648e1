import { isSecretName } from "../../base/secrets.ts";
import type { Profile } from "../../brief/profile.ts";
import { list, type Table, table, text } from "../../facts/manifests/data.ts";
import { Manifest } from "../../facts/manifests/manifest.ts";
import { yamlData } from "../../facts/manifests/yaml.ts";
import type { OptionFact } from "../../facts/types.ts";

const MAX_WORKFLOWS = 30;
const MAX_USUAL = 4;
/** A value that means the same in a reader's workflow. */
const PORTABLE = /^\$\{\{ ?(secrets\.GITHUB_TOKEN|github\.[\w.]+) ?\}\}$/;
/** The name of an input that points into the repository's files. */
const OF_FILES = /(^|[-_])(paths?|files?|dir(ectory)?|folder|globs?)($|[-_])/i;

async function ownSteps({ material: { snapshot } }: Profile): Promise<Table[]> {
  const files = snapshot.files.filter((file) => /^(\.github\/workflows|examples?)\/.*\.ya?ml$/.test(file));
  const workflows = await Promise.all(
    files
      .slice(0, MAX_WORKFLOWS)
      .map(async (file) => yamlData(new Manifest(file, (await snapshot.read(file)) ?? "", snapshot))),
  );
  return workflows
    .flatMap(({ jobs }) => Object.values(table(jobs)))
    .flatMap((job) => list(table(job).steps).map((step) => table(step)));
}

export function needsValue(input: OptionFact): boolean {
  return !!input.required && input.default === undefined;
}

function placeholder({ name, description = "" }: OptionFact): string {
  if (/token/i.test(name) && /GITHUB_TOKEN/.test(description)) return `\${{ secrets.GITHUB_TOKEN }}`;
  // GitHub refuses a secret whose name starts with its own.
  const secret = name
    .replace(/\W/g, "_")
    .toUpperCase()
    .replace(/^GITHUB_/, "GH_");
  return isSecretName(name) ? `\${{ secrets.${secret} }}` : `<${name}>`;
}

/** The steps that run an Action: with the inputs that it requires, and those that its own workflows mostly give it. */
export async function sampleSteps(
  profile: Profile,
  { uses, folder, inputs }: { uses: string; folder: string; inputs: readonly OptionFact[] },
): Promise<Table[]> {
  const steps = await ownSteps(profile);
  const target = (step: string): string => step.replace(/@.*|\/$/, "").toLowerCase();
  const own = new Set([uses, `./${folder}`].map(target));
  const given = steps.filter((step) => own.has(target(text(step.uses) ?? ""))).map((step) => table(step.with));
  const valuesOf = ({ name }: OptionFact): unknown[] => given.flatMap((each) => each[name] ?? []);
  const usual = inputs
    .filter((input) => !input.default && valuesOf(input).length * 2 > given.length)
    .slice(0, MAX_USUAL);
  const shown = inputs
    .filter((input) => needsValue(input) || usual.includes(input))
    .map((input) => [
      input.name,
      valuesOf(input).find((value) => PORTABLE.test(text(value) ?? "")) ?? placeholder(input),
    ]);
  const checkout = steps.map((step) => text(step.uses) ?? "").find((each) => /^actions\/checkout@v\d+$/.test(each));
  return [
    ...(inputs.some(({ name }) => OF_FILES.test(name)) ? [{ uses: checkout ?? "actions/checkout@v4" }] : []),
    { uses, with: shown.length > 0 ? Object.fromEntries(shown) : undefined },
  ];
}
