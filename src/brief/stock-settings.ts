import type { EnvFact } from "../facts/types.ts";

/** What every Laravel application has from its skeleton: whole files, and some variables of `config/app.php`. */
const LARAVEL_FILE =
  /(^|\/)config\/(auth|broadcasting|cache|cors|database|debugbar|filesystems|hashing|horizon|logging|mail|queue|sanctum|scout|services|session|telescope|view)\.php$/;
const LARAVEL_VARIABLE = /^(ASSET_URL|APP_(PREVIOUS_KEYS|MAINTENANCE_\w+|(FAKER|FALLBACK)_LOCALE))$/;

/** Whether a variable came with the skeleton of the project's framework. */
export function isStockSetting({ name, file }: EnvFact): boolean {
  return LARAVEL_FILE.test(file) || LARAVEL_VARIABLE.test(name);
}

/** The same, with the skeleton's variables that users do set. Their comments say nothing of this project. */
export function isOfSkeleton(variable: EnvFact): boolean {
  return isStockSetting(variable) || (variable.name.startsWith("APP_") && variable.file.endsWith("config/app.php"));
}
