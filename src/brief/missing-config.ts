import { posix } from "node:path";
import { isExample, isInside } from "../repo/paths.ts";
import type { Profile } from "./profile.ts";

const CONFIG_FLAG = /^-+(conf|config|cfg)([-._]?(file|path))?$/;
const KEY_FILE = /^\w[\w./-]*\.(pem|key|crt|pfx|p12)$/;

/** The config file that the program looks for and that a clone lacks, with the one example of it that the project has. */
export function missingConfig(
  { facts, launch, checkout, folder, material }: Profile,
  copies: readonly string[],
): { flag: string; path: string; sample?: string } | undefined {
  const flag = facts
    .of("flag")
    .find(
      ({ name, program, command }) =>
        CONFIG_FLAG.test(name) && command.length === 0 && program && program === launch?.program,
    );
  const path = flag?.default && posix.normalize(flag.default);
  if (!flag || !path || !/^\w[\w./-]*\.\w+$/.test(path) || checkout.find(path) || copies.includes(path))
    return undefined;
  const [sample, ...others] = material.snapshot.files.filter(
    (file) => isInside(file, folder) && isExample(file) && posix.basename(file) === posix.basename(path),
  );
  return { flag: flag.name, path, sample: others.length === 0 ? sample : undefined };
}

/** The keys and certificates that the settings default to, where a clone lacks them and the image makes its own. */
export async function missingKeys({ facts, checkout }: Profile): Promise<string[]> {
  const dockerfile = await checkout.read("Dockerfile");
  const defaults = new Set([...facts.of("env"), ...facts.of("flag")].map((setting) => setting.default ?? ""));
  return [...defaults].filter((path) => KEY_FILE.test(path) && !checkout.find(path) && dockerfile.includes(path));
}
