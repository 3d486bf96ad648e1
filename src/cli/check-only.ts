import { addCheck } from "./commands/check.ts";
import { runProgram } from "./program.ts";

void runProgram([addCheck]);
