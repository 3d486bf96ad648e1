import type { Fact } from "../types.ts";
import { list, table, text, texts } from "./data.ts";
import type { Manifest } from "./manifest.ts";
import { yamlData } from "./yaml.ts";

/** `${PORT:-8080}` stands for its default. */
function withDefaults(value: unknown): string {
  return String(value ?? "").replace(/\$\{\w+:?-([^}]*)\}/g, "$1");
}

function hostPort(port: unknown): string[] {
  const published =
    typeof port === "object" ? withDefaults(table(port).published) : withDefaults(port).split(":").at(-2);
  return published && /^\d+$/.test(published) ? [published] : [];
}

/** A file that is mounted from the host. Where it is missing, Docker makes a folder of that name. */
function mountedFile(volume: unknown): string[] {
  const source = text(typeof volume === "object" ? table(volume).source : String(volume).split(":")[0]) ?? "";
  return /^\.\/.*\.\w+$/.test(source) ? [source] : [];
}

export function read(manifest: Manifest): Fact[] {
  return Object.entries(table(yamlData(manifest).services)).flatMap(([name, settings]): Fact[] => {
    const {
      image,
      build,
      ports,
      depends_on: needs,
      profiles,
      env_file: envFiles,
      volumes,
      environment,
      command,
    } = table(settings);
    // A service under a profile starts only when it is asked for.
    if (profiles) return [];
    return [
      {
        kind: "service",
        ...manifest.at("services", name),
        name,
        image: text(withDefaults(image)),
        built: build !== undefined,
        configured: !!(environment || command || envFiles) || list(volumes).flatMap(mountedFile).length > 0,
        ports: list(ports).flatMap(hostPort),
        files: texts(
          list(envFiles).map((file) => (table(file).required === false ? "" : (table(file).path ?? file))),
        ).concat(list(volumes).flatMap(mountedFile)),
        needs: [...texts(needs), ...Object.keys(table(needs))],
      },
    ];
  });
}
