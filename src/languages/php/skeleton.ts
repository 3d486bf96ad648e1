import type { EnvFact } from "../../facts/types.ts";
import type { SkeletonRole } from "../setup.ts";

/** What every Laravel application has from its skeleton: whole files, and some variables of `config/app.php`. */
const LARAVEL_FILE =
  /(^|\/)config\/(auth|broadcasting|cache|cors|database|debugbar|filesystems|hashing|horizon|logging|mail|queue|sanctum|scout|services|session|telescope|view)\.php$/;
const LARAVEL_VARIABLE = /^(ASSET_URL|APP_(PREVIOUS_KEYS|MAINTENANCE_\w+|(FAKER|FALLBACK)_LOCALE))$/;

export function skeletonRole({ name, file }: EnvFact): SkeletonRole | undefined {
  if (LARAVEL_FILE.test(file) || LARAVEL_VARIABLE.test(name)) return "stock";
  return name.startsWith("APP_") && file.endsWith("config/app.php") ? "usual" : undefined;
}
