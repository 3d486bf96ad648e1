import type { Framework } from "../../../facts/cli/builder.ts";
import { cobra } from "./cobra.ts";
import { goFlag } from "./go-flag.ts";
import { goFlags } from "./go-flags.ts";
import { kingpin } from "./kingpin.ts";
import { kong } from "./kong.ts";
import { urfave } from "./urfave.ts";

export const frameworks: readonly Framework[] = [cobra, goFlag, urfave, kingpin, kong, goFlags];
