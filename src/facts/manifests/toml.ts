import { parse, TomlError } from "smol-toml";
import type { Table } from "./data.ts";
import { BrokenManifest } from "./manifest.ts";

export function parseToml(text: string): Table {
  try {
    return parse(text, { integersAsBigInt: "asNeeded" });
  } catch (error) {
    throw error instanceof TomlError ? new BrokenManifest(error.message.split("\n")[0] ?? "", error.line) : error;
  }
}
