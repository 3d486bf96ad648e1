import type { Framework } from "../../../facts/cli/builder.ts";
import { commonsCli } from "./commons-cli.ts";
import { jcommander } from "./jcommander.ts";
import { picocli } from "./picocli.ts";

export const frameworks: readonly Framework[] = [picocli, jcommander, commonsCli];
