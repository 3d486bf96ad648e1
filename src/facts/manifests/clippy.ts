import type { Fact } from "../types.ts";
import { text } from "./data.ts";
import type { Manifest } from "./manifest.ts";
import { runtimeFacts } from "./runtime.ts";
import { parseToml } from "./toml.ts";

/** Where a crate states its oldest Rust if its own manifest does not. */
export async function read(manifest: Manifest): Promise<Fact[]> {
  const cargo = await manifest.snapshot.read(manifest.firstFile("Cargo.toml") ?? "");
  if (cargo?.includes("rust-version")) return [];
  return runtimeFacts("rust", text(parseToml(manifest.text).msrv), manifest.at("msrv"));
}
