import type { Location } from "../../base/plan.ts";
import type { Facts } from "../../facts/facts.ts";
import { code } from "../../markdown/render.ts";
import { keyOf, wordsOf } from "../code/words.ts";
import { claimedWords, describes, statesDefault } from "../docs/default-claims.ts";
import { MAX_VALUE_LENGTH, patternFor, replacementFor } from "../docs/default-values.ts";
import { mentionsOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import { factChanges } from "../past/fact-changes.ts";

interface Setting extends Location {
  /** With its owner. */
  id: string;
  names: string[];
  value?: string;
}

function settingsIn(facts: Facts): Setting[] {
  return [
    ...facts.of("flag").map(({ file, line, name, command, env, default: value }) => ({
      file,
      line,
      id: `${command} ${name}`,
      names: env ? [name, env] : [name],
      value,
    })),
    ...facts.of("option").map(({ file, line, name, parent, default: value }) => ({
      file,
      line,
      id: `${parent} ${name}`,
      names: [name],
      value,
    })),
    ...facts.of("env").map(({ file, line, name, default: value }) => ({ file, line, id: name, names: [name], value })),
  ];
}

/** Defaults of flags, inputs, keys and variables, as their parsers read them, that the docs state and a change altered. */
export async function staleDeclaredDefaults(inquiry: Inquiry): Promise<Stale[]> {
  const claimed = new Set(inquiry.pages.flatMap(claimedWords).map(keyOf));
  const mayHoldOne = (line: string): boolean =>
    /default|option|flag|env|=/i.test(line) && wordsOf(line).some((word) => claimed.has(keyOf(word)));
  const stale: Stale[] = [];
  for await (const { step, before, after } of factChanges(inquiry, mayHoldOne)) {
    const kept = new Set(settingsIn(after).map(({ id, value }) => `${id} ${value}`));
    for (const old of settingsIn(before)) {
      const { value, names } = old;
      if (!value || value.length > MAX_VALUE_LENGTH || kept.has(`${old.id} ${value}`)) continue;
      const namesakes = settingsIn(await inquiry.now.factsIn([old.file])).filter(
        (other) => other.names[0] === names[0],
      );
      const current = namesakes.find(({ id, file }) => id === old.id && file === old.file);
      if (!current?.value || namesakes.some((other) => other.value === value)) continue;
      const message = `The default of ${code(names[0] ?? "")} is now ${code(current.value)}, not ${code(value)}.`;
      for (const mention of mentionsOf(inquiry.pages, patternFor(value))) {
        if (!statesDefault(mention, false) || !describes(mention, names, [])) continue;
        stale.push({
          ...mention,
          kind: "default",
          step,
          message,
          evidence: { file: current.file, line: current.line },
          replacement: replacementFor(mention, current.value),
        });
      }
    }
  }
  return stale;
}
