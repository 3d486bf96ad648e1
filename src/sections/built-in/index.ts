import type { SectionId } from "../../config/writing.ts";
import type { Section } from "../section.ts";
import { api } from "./api.ts";
import { architecture } from "./architecture.ts";
import { configuration } from "./configuration.ts";
import { contributing } from "./contributing.ts";
import { description } from "./description.ts";
import { development } from "./development.ts";
import { documentation } from "./documentation.ts";
import { installation } from "./installation.ts";
import { license } from "./license.ts";
import { quickstart } from "./quickstart.ts";
import { requirements } from "./requirements.ts";
import { routes } from "./routes.ts";
import { usage } from "./usage.ts";

/** In the order of a whole README. */
export const BUILT_IN: Record<SectionId, Section> = {
  description,
  requirements,
  installation,
  quickstart,
  usage,
  routes,
  configuration,
  api,
  documentation,
  architecture,
  development,
  contributing,
  license,
};
