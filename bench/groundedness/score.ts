import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { Checker } from "../../src/model/check/checker.ts";

interface Case {
  file: string;
  text: string;
  names: string[];
  supported: string[];
  unsupported: string[];
}

export interface Verdict {
  sentence: string;
  isTrue: boolean;
  /** A doubted sentence is left out unless a model that passed the control questions vouches for it. */
  outcome: "passed" | "doubted" | "refused";
  fault?: string;
}

/** What the checks that need no model make of each labelled sentence of a set. */
export function verdictsOn(set: "tuning" | "held-out"): Verdict[] {
  const cases: Case[] = parse(readFileSync(new URL(`${set}.yaml`, import.meta.url), "utf8"));
  return cases.flatMap(({ file, text, names, supported, unsupported }) => {
    const evidence = [{ file, line: 1, text }];
    const checker = new Checker({ subject: file, instruction: "", evidence, names, maxSentences: 1 }, evidence, "");
    return [...supported, ...unsupported].map((sentence): Verdict => {
      const { fault, arguable } = checker.check(sentence, []);
      const outcome = fault ? (arguable ? "doubted" : "refused") : "passed";
      return { sentence, isTrue: supported.includes(sentence), outcome, fault };
    });
  });
}
