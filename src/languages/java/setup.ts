import type { PackageFact } from "../../facts/types.ts";
import type { Setup } from "../setup.ts";
import { buildText, isMaven, tool } from "./build-tool.ts";
import { launch, runnableJar } from "./launch.ts";

function hasCoordinates({ group, name, version }: PackageFact): boolean {
  return [group, name, version].every((part) => /^[\w.-]+$/.test(part ?? ""));
}

export const setup: Setup = {
  publishes: /\bmvnw?\b.* deploy\b|\bgradlew?\b.* publish/,
  isPublished: ({ facts }, manifest) => {
    if (!hasCoordinates(manifest) || manifest.version?.endsWith("SNAPSHOT")) return false;
    // The settings for publishing often stand in the build file of the whole.
    return facts.of("package").some(({ packaged }) => packaged) || undefined;
  },
  registry(_project, { manifest: { ecosystem, group, name, version } }) {
    if (ecosystem === "gradle")
      return { library: { language: "kotlin", text: `implementation("${group}:${name}:${version}")` } };
    const elements = Object.entries({ groupId: group, artifactId: name, version }).map(
      ([tag, value]) => `  <${tag}>${value}</${tag}>`,
    );
    return { library: { language: "xml", text: ["<dependency>", ...elements, "</dependency>"].join("\n") } };
  },
  install: (project) => [`${tool(project)} ${isMaven(project) ? "install" : "build"}`],
  async develop(project, { hasTests }) {
    // A profile's properties hold only when it is asked for.
    const pom = (await buildText(project)).replace(/<profiles>[\s\S]*?<\/profiles>/g, "");
    const isSkipped = pom
      .match(/<properties>[\s\S]*?<\/properties>/g)
      ?.some((each) => each.includes("<skipTests>true<"));
    return hasTests ? [`${tool(project)} test${isSkipped ? " -DskipTests=false" : ""}`] : [];
  },
  importName: ({ group }) => group,
  imports: (_library, symbols) =>
    symbols
      .flatMap(({ file }) => /\bsrc\/main\/java\/(.+)\.java$/.exec(file)?.[1] ?? [])
      .map((path) => `import ${path.replaceAll("/", ".")};`),
  launch,
  needsOwnRuntime: true,
  tool: (project) => ({ mvn: "Maven", gradle: "Gradle" })[tool(project).split(" ")[0] ?? ""],
  versions: { files: [".java-version"], image: /^(openjdk|eclipse-temurin|amazoncorretto)$/, key: "java" },
  invocation: async (project) => (await runnableJar(project))?.run,
  async programBuild(project) {
    const jar = await runnableJar(project);
    return jar && [jar.build];
  },
};
