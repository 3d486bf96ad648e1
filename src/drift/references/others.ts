import { isDefinition } from "../code/roles.ts";
import { keyOf } from "../code/words.ts";
import type { Mention } from "../docs/page.ts";
import { actionOf, isOwnAction, originOf } from "../docs/receivers.ts";
import { isKey } from "../docs/usage.ts";
import type { Inquiry } from "../inquiry.ts";

/** Whether an example gives it to another Action, or calls it on something from another library. */
export async function isAnothers(mention: Mention, { now, ownNames }: Inquiry): Promise<boolean> {
  const action = isKey(mention) && actionOf(mention);
  if (action) return !isOwnAction(action, await ownNames());
  const origin = originOf(mention);
  if (!origin || [...(await ownNames())].some((name) => keyOf(name).includes(keyOf(origin)))) return false;
  const isOwnFolder = now.snapshot.files.some((file) => `/${file}`.includes(`/${origin}/`));
  return !isOwnFolder && !(await now.find(keyOf(origin))).some((token) => token.text === origin && isDefinition(token));
}
