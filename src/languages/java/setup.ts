import type { PackageFact } from "../../facts/types.ts";
import type { Checkout, Launch, Setup } from "../setup.ts";

const SETTINGS = ["properties", "yml", "yaml"].map((extension) => `src/main/resources/application.${extension}`);

function isMaven({ workspace }: Checkout): boolean {
  return workspace?.ecosystem === "maven";
}

/** Maven or Gradle, through the project's wrapper where it has one. */
function tool(project: Checkout): string {
  const [name, wrapper] = isMaven(project) ? ["mvn", "mvnw"] : ["gradle", "gradlew"];
  return project.find(`./${wrapper}`, `../${wrapper}`) ?? name;
}

function hasCoordinates({ group, name, version }: PackageFact): boolean {
  return [group, name, version].every((part) => /^[\w.-]+$/.test(part ?? ""));
}

async function launch(project: Checkout): Promise<Launch | undefined> {
  const build = (await project.snapshot.read(project.workspace?.file ?? "")) ?? "";
  const hasMain = project.facts.of("symbol").some(({ name, file }) => name === "main" && file.endsWith(".java"));
  if (
    !/spring-boot-maven-plugin|\bid[ (]+["']org\.springframework\.boot["']/.test(build) ||
    !hasMain ||
    project.workspace?.members
  )
    return undefined;
  const settings = await project.read(project.find(...SETTINGS) ?? "");
  const stated = /^server(?:\.|:\n(?:[ \t].*\n){0,8}?[ \t]+)port *[:=] *(?:\$\{\w+:)?(\S+?)\}?$/m.exec(settings)?.[1];
  const web = project.dependsOn(/spring-boot-starter-web/);
  return {
    framework: "Spring Boot",
    web,
    run: `${tool(project)} ${isMaven(project) ? "spring-boot:run" : "bootRun"}`,
    port: web ? (stated ?? "8080") : undefined,
  };
}

export const setup: Setup = {
  publishes: /sonatype|nexus-staging|central-publishing|publishToMavenCentral/i,
  isPublished: (_project, manifest) => hasCoordinates(manifest) && !manifest.version?.endsWith("SNAPSHOT"),
  registry(_project, { manifest: { ecosystem, group, name, version } }) {
    if (ecosystem === "gradle")
      return { library: { language: "kotlin", text: `implementation("${group}:${name}:${version}")` } };
    const elements = Object.entries({ groupId: group, artifactId: name, version }).map(
      ([tag, value]) => `  <${tag}>${value}</${tag}>`,
    );
    return { library: { language: "xml", text: ["<dependency>", ...elements, "</dependency>"].join("\n") } };
  },
  install: (project) => [`${tool(project)} ${isMaven(project) ? "install" : "build"}`],
  develop: (project, { hasTests }) => (hasTests ? [`${tool(project)} test`] : []),
  importName: ({ group }) => group,
  imports: (_library, symbols) =>
    symbols
      .flatMap(({ file }) => /\bsrc\/main\/java\/(.+)\.java$/.exec(file)?.[1] ?? [])
      .map((path) => `import ${path.replaceAll("/", ".")};`),
  launch,
};
