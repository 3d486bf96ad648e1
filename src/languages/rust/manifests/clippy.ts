import { text } from "../../../facts/manifests/data.ts";
import type { Manifest } from "../../../facts/manifests/manifest.ts";
import { runtimeFacts } from "../../../facts/manifests/runtime.ts";
import { parseToml } from "../../../facts/manifests/toml.ts";
import type { Fact } from "../../../facts/types.ts";

/** Where a crate states its oldest Rust if its own manifest does not. */
export async function read(manifest: Manifest): Promise<Fact[]> {
  const cargo = await manifest.snapshot.read(manifest.firstFile("Cargo.toml") ?? "");
  if (cargo?.includes("rust-version")) return [];
  return runtimeFacts("rust", text(parseToml(manifest.text).msrv), manifest.at("msrv"));
}
