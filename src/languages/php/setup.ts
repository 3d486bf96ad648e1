import { shellWord } from "../../base/text.ts";
import type { Setup } from "../setup.ts";

export const setup: Setup = {
  // Packagist serves a repository's tags, so no step of the project's publishes it.
  isPublished: (_project, { description, license }) => !!(description && license),
  registry(_project, { name, series }) {
    const spec = shellWord(series ? `${name}:${series}.*` : name);
    return {
      programs: [`composer global require ${spec}`],
      library: { language: "sh", text: `composer require ${spec}` },
    };
  },
  dependencies: () => ["composer install"],
  develop(project, { hasTests, hasTasks }) {
    const runs = hasTests && !project.script(/^tests?$/, "composer") && project.find("phpunit.xml", "phpunit.xml.dist");
    return runs || hasTasks ? ["composer install", ...(runs ? ["vendor/bin/phpunit"] : [])] : [];
  },
  task: (_project, { runner, name }) => (runner === "composer" ? `composer run ${shellWord(name)}` : undefined),
  imports: (_library, symbols) =>
    symbols.flatMap(({ namespace, name, type }) =>
      namespace ? [`use ${type === "function" ? "function " : ""}${namespace}\\${name};`] : [],
    ),
  launch(project) {
    if (project.find("artisan") && project.dependsOn(/^laravel\/framework$/)) {
      return {
        framework: "Laravel",
        loadsEnvFile: true,
        web: true,
        prepare: ["php artisan key:generate", "php artisan migrate"],
        run: "php artisan serve",
        port: "8000",
      };
    }
    const framework = project.dependsOn(/^symfony\/framework-bundle$/) ? "Symfony" : undefined;
    return project.find("public/index.php")
      ? { framework, web: true, run: "php -S localhost:8000 -t public", port: "8000" }
      : undefined;
  },
};
