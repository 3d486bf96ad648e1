import { addAsk } from "./commands/ask.ts";
import { addCheck } from "./commands/check.ts";
import { addDocstrings } from "./commands/docstrings.ts";
import { addDoctor } from "./commands/doctor.ts";
import { addEditorServers } from "./commands/editor-servers.ts";
import { addInit } from "./commands/init.ts";
import { addProofread } from "./commands/proofread.ts";
import { addServe } from "./commands/serve.ts";
import { addTrain } from "./commands/train.ts";
import { addUpdate } from "./commands/update.ts";
import { runProgram } from "./program.ts";

// Each command imports its job only when it runs, which keeps start-up quick.
await runProgram([
  addUpdate,
  addCheck,
  addDocstrings,
  addAsk,
  addInit,
  addDoctor,
  addServe,
  addTrain,
  addProofread,
  addEditorServers,
]);
