#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { program } from "commander";
import { countWords, mostFrequent } from "./count.js";
import { formatTable } from "./format.js";

program
  .name("tally")
  .description("Reads each file, splits it into words, and prints the most frequent ones as a table or as JSON.")
  .argument("<files...>", "the text files to read")
  .option("-n, --top <count>", "how many words to show", "10")
  .option("-i, --ignore-case", "count Word and word as one")
  .option("--json", "print JSON instead of a table")
  .action((files, options) => {
    // The encoding of the files.
    const encoding = process.env.TALLY_ENCODING ?? "utf8";
    const text = files.map((file) => readFileSync(file, encoding)).join("\n");
    const words = mostFrequent(countWords(options.ignoreCase ? text.toLowerCase() : text), Number(options.top));
    console.log(options.json ? JSON.stringify(words) : formatTable(words));
  })
  .parse();
