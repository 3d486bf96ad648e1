import type { Framework } from "../../../facts/cli/builder.ts";
import { argh } from "./argh.ts";
import { clapBuilder } from "./clap-builder.ts";
import { clapDerive } from "./clap-derive.ts";
import { getopts } from "./getopts.ts";

export const frameworks: readonly Framework[] = [clapDerive, clapBuilder, argh, getopts];
