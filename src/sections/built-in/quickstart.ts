import { listed, shellWord } from "../../base/text.ts";
import { backingServices } from "../../brief/backing-services.ts";
import type { Profile } from "../../brief/profile.ts";
import { blocks, code } from "../../markdown/render.ts";
import { folderOf } from "../../repo/paths.ts";
import { dockerCommands, inClone } from "../material/clone.ts";
import { shell } from "../material/wording.ts";
import type { Section } from "../section.ts";

const ENV_TEMPLATES = [".env.example", ".env.sample", ".env.template", ".env.dist", "example.env"];

/** The project in containers, where that needs nothing else. */
function inContainers(profile: Profile, needsMore: boolean): string {
  const built = profile.facts.of("service").find(({ file, built }) => built && folderOf(file) === profile.folder);
  const port = built?.ports.length === 1 ? `, on port ${built.ports[0]}` : "";
  if (built) return blocks(`Or with Docker Compose${port}:`, shell(["docker compose up --build"]));
  const docker = needsMore ? [] : dockerCommands(profile);
  return docker.length > 0 ? blocks("Or with Docker:", shell(docker)) : "";
}

export const quickstart: Section = {
  id: "quickstart",
  heading: "Quick start",
  async draft(scope) {
    const { launch, setup, checkout, workspace } = scope;
    if (!launch) return undefined;
    const services = backingServices(scope);
    const inCompose = services.flatMap(({ compose }) => (compose ? [shellWord(compose)] : []));
    const own = services.filter(({ compose }) => !compose).map(({ title }) => title);
    const template = checkout.find(...ENV_TEMPLATES);
    const isSettable = checkout.facts
      .of("env")
      .some(({ name, file }) => name === "PORT" && !file.endsWith(template ?? "\n"));
    const port = (isSettable && /^PORT=["']?(\d+)/m.exec(await checkout.read(template ?? ""))?.[1]) || launch.port;
    const before = [...(setup.dependencies?.(checkout) ?? []), ...(template ? [`cp ${template} .env`] : [])];
    const after = [
      ...(inCompose.length > 0 ? [`docker compose up --detach ${inCompose.join(" ")}`] : []),
      ...(launch.prepare ?? []),
      launch.run,
    ];
    const chores = [
      own.length > 0 && `Start ${listed(own)}`,
      template && `${own.length > 0 ? "fill" : "Fill"} in ${code(".env")}`,
    ].filter((chore) => typeof chore === "string");
    const worker = checkout.script(/^worker$/, "procfile")?.command;
    return {
      body: blocks(
        chores.length > 0 && before.length > 0
          ? blocks(inClone(scope, before), `${listed(chores)}. Then:`, shell(after))
          : blocks(chores.length > 0 && `${listed(chores)} first.`, inClone(scope, [...before, ...after])),
        launch.web && /^\d+$/.test(port ?? "") && `It listens on <http://localhost:${port}>.`,
        worker && `Background jobs need ${code(worker)} beside it.`,
        inContainers(scope, services.length > 0 || !!template),
      ),
      sources: [...(workspace ? [workspace] : []), ...services],
    };
  },
};
