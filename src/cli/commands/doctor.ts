import type { Command } from "commander";
import type { ModelSettings } from "../../model/open-writer.ts";
import { adapterOption, modelOption } from "../options.ts";
import { COULD_NOT_RUN, print, printable, styled, terminalReporter } from "../terminal.ts";

export function addDoctor(program: Command): void {
  program
    .command("doctor")
    .description("Say what this machine has and lacks: GPU, model, token, config and workflow.")
    .argument("[dir]", "a folder of the repository", ".")
    .option("--install", "first install the packages that run models")
    .addOption(modelOption())
    .addOption(adapterOption())
    .action(doctor);
}

async function doctor(folder: string, settings: ModelSettings & { install?: boolean }): Promise<void> {
  if (settings.install) await (await import("../../repo/model-stack.ts")).installStack(terminalReporter());
  const [{ diagnose }, { openWorkTree }] = await Promise.all([
    import("../../jobs/doctor.ts"),
    import("../../repo/open.ts"),
  ]);
  const diagnoses = await diagnose(await openWorkTree(folder), settings);
  const width = Math.max(...diagnoses.map(({ subject }) => subject.length));
  for (const { subject, ready, fails, message } of diagnoses) {
    const mark = ready ? styled("green", "ok  ") : fails ? styled("red", "FAIL") : styled("yellow", "note");
    print(`${mark}  ${subject.padEnd(width)}  ${printable(message)}`);
  }
  if (diagnoses.some(({ fails }) => fails)) process.exitCode = COULD_NOT_RUN;
}
