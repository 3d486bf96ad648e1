import type { Checkout } from "../setup.ts";

export function isMaven({ workspace }: Checkout): boolean {
  return workspace?.ecosystem === "maven";
}

/** Maven or Gradle, through the project's wrapper where it has one. */
export function tool(project: Checkout): string {
  const [name, wrapper] = isMaven(project) ? ["mvn", "mvnw"] : ["gradle", "gradlew"];
  return project.find(`./${wrapper}`, `../${wrapper}`) ?? name;
}
