import { isDefinition } from "../code/roles.ts";
import { keyOf } from "../code/words.ts";
import { type Mention, sidesOf } from "../docs/page.ts";
import { actionOf, isOwnAction, originOf } from "../docs/receivers.ts";
import { isKey } from "../docs/usage.ts";
import type { Inquiry } from "../inquiry.ts";

// Examples use these without an import.
const STANDARD_OWNER =
  /(?<![\w.])(JSON|Math|Object|Array|Promise|Date|Buffer|String|console|process|fs|path|os|sys|json|re|time|fmt|strings|errors|System|Arrays|Collections|Duration)\.$/;

/** The package that an import statement takes the name from. */
function importedFrom(mention: Mention): string | undefined {
  const { left, right } = sidesOf(mention);
  return (/\bfrom (\w+)[\w.]* import /.exec(left) ?? /^[\w, ]*\} from ["'](?:@[\w-]+\/)?(\w[\w:-]*)/.exec(right))?.[1];
}

/** Whether an example gives it to another Action, or calls it on something from another library. */
export async function isAnothers(mention: Mention, { now, ownNames }: Inquiry): Promise<boolean> {
  const action = isKey(mention) && actionOf(mention);
  if (action) return !isOwnAction(action, await ownNames());
  const origin = originOf(mention) ?? importedFrom(mention) ?? STANDARD_OWNER.exec(sidesOf(mention).left)?.[1];
  if (!origin || [...(await ownNames())].some((name) => keyOf(name).includes(keyOf(origin)))) return false;
  const isOwnFolder = now.snapshot.files.some((file) => `/${file}`.includes(`/${origin}/`));
  return !isOwnFolder && !(await now.find(keyOf(origin))).some((token) => token.text === origin && isDefinition(token));
}
