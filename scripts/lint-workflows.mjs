// Checks action.yml and the workflows against GitHub's schemas.
import { readdirSync, readFileSync } from "node:fs";
import validator from "@action-validator/core";

const workflows = readdirSync(".github/workflows").map((name) => [
  `.github/workflows/${name}`,
  validator.validateWorkflow,
]);
for (const [file, validate] of [...workflows, ["action.yml", validator.validateAction]]) {
  for (const { path, title, detail } of validate(readFileSync(file, "utf8")).errors) {
    console.error(`${file}: ${path}: ${detail ?? title}`);
    process.exitCode = 1;
  }
}
