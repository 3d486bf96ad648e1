import type { ProseRequest } from "../model/writer.ts";

type Examples = NonNullable<ProseRequest["examples"]>;

const FUNCTIONS = [
  {
    name: "latest",
    source:
      "From backups.py:\ndef latest(folder):\n    files = sorted(folder.glob('*.tar'), key=getmtime)\n    return files[-1] if files else None",
    verb: "return",
    rest: "the most recently modified tar file in a folder, or `None` if it has none.",
  },
  {
    name: "flush",
    source:
      "From queue.js:\nflush() {\n  for (const job of this.pending) this.worker.send(job);\n  this.pending = [];\n}",
    verb: "send",
    rest: "the pending jobs to the worker.",
  },
];

/** Without them, a small model walks through the code line by line. */
export function functionExamples(imperative = false): Examples {
  return FUNCTIONS.map(({ name, source, verb, rest }) => ({
    prompt: `${source}\n\nSay briefly what \`${name}\` does. Write one sentence.`,
    reply: imperative ? `Call \`${name}\` to ${verb} ${rest}` : `The function \`${name}\` ${verb}s ${rest}`,
  }));
}

export const TYPE_EXAMPLES: Examples = [
  {
    prompt:
      "From shop.go:\ntype Line struct {\n  Product string\n  Quantity int\n}\n\nBriefly state the purpose of `Line`. Write one sentence.",
    reply: "The type `Line` holds a product and its quantity.",
  },
];
