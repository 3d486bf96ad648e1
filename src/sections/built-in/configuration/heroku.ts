import { redact } from "../../../base/secrets.ts";
import type { Profile } from "../../../brief/profile.ts";
import { table, text } from "../../../facts/manifests/data.ts";
import type { EnvFact } from "../../../facts/types.ts";

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    // Other tools have a file of this name, and some allow comments in it.
    return undefined;
  }
}

/** The variables, with what Heroku's `app.json` says of them. It is seldom kept up to date, so it adds none. */
export async function withHerokuHelp({ checkout }: Profile, variables: readonly EnvFact[]): Promise<EnvFact[]> {
  const asked = table(parsed(await checkout.read("app.json")), "env");
  return variables.map((variable) => {
    const help = text(table(asked, variable.name).description);
    return help && !variable.description ? { ...variable, description: redact(help) } : variable;
  });
}
