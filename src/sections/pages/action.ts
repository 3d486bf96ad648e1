import { folderOf } from "../../repo/paths.ts";
import { actionTables } from "../material/action-usage.ts";
import type { Section } from "../section.ts";

export const actionReference: Section = {
  id: "action-reference",
  heading: "Inputs and outputs",
  draft(scope) {
    const action = scope.facts
      .of("package")
      .find(({ ecosystem, file }) => ecosystem === "action" && folderOf(file) === scope.folder);
    const tables = action && actionTables(scope, action);
    return tables?.body ? tables : undefined;
  },
};
