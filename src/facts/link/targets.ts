import { posix } from "node:path";
import { groupBy } from "../../base/collections.ts";
import { folderOf, resolveInside } from "../../repo/paths.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import { javascriptSource } from "../javascript-paths.ts";
import { languageOf } from "../syntax/parse.ts";
import type { Ecosystem, PackageFact } from "../types.ts";

function* foldersAbove(path: string): Generator<string> {
  for (let folder = path; folder; ) {
    folder = folderOf(folder);
    yield folder;
  }
}

/** Finds the file, or for Go the folder, that an import names. It needs only paths and manifests. */
export class Targets {
  readonly #snapshot: Snapshot;
  readonly #packages = new Map<string, PackageFact>();
  readonly #javaFiles: Map<string, string[]>;

  constructor(snapshot: Snapshot, packages: readonly PackageFact[]) {
    this.#snapshot = snapshot;
    for (const fact of packages) {
      this.#packages.set(`${fact.ecosystem} in ${folderOf(fact.file)}`, fact);
      if (fact.name) this.#packages.set(`${fact.ecosystem} named ${fact.name}`, fact);
      if (fact.name) this.#packages.set(`${fact.ecosystem} named ${fact.name.replaceAll("-", "_")}`, fact);
    }
    const java = snapshot.files.filter((path) => path.endsWith(".java"));
    this.#javaFiles = groupBy(java, (path) => path.split("/").slice(-3).join("/"));
  }

  /** The nearest package around a file. */
  packageOf(path: string, ecosystem: Ecosystem): PackageFact | undefined {
    for (const folder of foldersAbove(path)) {
      const found = this.#packages.get(`${ecosystem} in ${folder}`);
      if (found) return found;
    }
    return undefined;
  }

  of(from: string, specifier: string): string | undefined {
    switch (languageOf(from)) {
      case "python":
        return this.#python(from, specifier);
      case "go":
        return this.#go(specifier);
      case "rust":
        return this.#rust(from, specifier);
      case "java":
        return this.#java(specifier) ?? this.#java(specifier.replace(/\.\w+$/, ""));
      default:
        return this.#javascript(from, specifier);
    }
  }

  /** The module that `name` stands for in `from specifier import name`, where it is one. */
  submodule(from: string, specifier: string, name: string): string | undefined {
    const language = languageOf(from);
    if (language === "rust") return this.#rust(from, `${specifier}::${name}`);
    return language === "python" ? this.#python(from, specifier.replace(/\b$/, ".") + name) : undefined;
  }

  #firstFile(...paths: string[]): string | undefined {
    return paths.map((path) => posix.join(".", path)).find((path) => this.#snapshot.entries.get(path)?.type === "file");
  }

  #javascript(from: string, specifier: string): string | undefined {
    const home = folderOf(this.packageOf(from, "npm")?.file ?? "");
    const source = (folder: string, relative: string, base = home): string | undefined => {
      const path = resolveInside(folder, relative);
      if (path === undefined) return undefined;
      return this.#packages.get(`npm in ${path}`)?.entries[0] ?? javascriptSource(this.#snapshot, path, base);
    };
    if (specifier.startsWith(".")) return source(folderOf(from), specifier);
    const aliased = /^(?:[@~]\/|#\/?|src\/)(.+)/.exec(specifier)?.[1];
    if (aliased) return source(home, `src/${aliased}`) ?? source(home, aliased);
    const [, name, inner] = /^((?:@[^/]+\/)?[^/]+)(?:\/(.+))?/.exec(specifier) ?? [];
    const sibling = this.#packages.get(`npm named ${name}`);
    if (!sibling || !inner) return sibling?.entries[0];
    const folder = folderOf(sibling.file);
    return source(folder, inner, folder) ?? source(folder, `src/${inner}`, folder);
  }

  #python(from: string, specifier: string): string | undefined {
    const dots = /^\.*/.exec(specifier)?.[0].length ?? 0;
    const path = specifier.slice(dots).replaceAll(".", "/");
    const above = [...foldersAbove(from)];
    const sibling = this.#packages.get(`python named ${path.split("/")[0]}`)?.entries[0];
    const roots = dots
      ? above.slice(dots - 1, dots)
      : [
          ...above
            .filter((folder) => !this.#firstFile(`${folder}/__init__.py`))
            .flatMap((folder) => [folder, `${folder}/src`]),
          ...(sibling ? [folderOf(folderOf(sibling))] : []),
        ];
    return this.#firstFile(...roots.flatMap((root) => [`${root}/${path}/__init__.py`, `${root}/${path}.py`]));
  }

  #go(specifier: string): string | undefined {
    for (const prefix of foldersAbove(`${specifier}/.`)) {
      const module = this.#packages.get(`go named ${prefix}`);
      const folder = module && resolveInside(folderOf(module.file), `.${specifier.slice(prefix.length)}`);
      if (folder !== undefined) return this.#snapshot.isFolder(folder) ? folder : undefined;
    }
    return undefined;
  }

  #rust(from: string, specifier: string): string | undefined {
    const moduleIn = (folder: string, ...roots: string[]): string | undefined =>
      this.#firstFile(`${folder}.rs`, ...["mod", ...roots].map((name) => `${folder}/${name}.rs`));
    const folderFor = (file: string): string => file.replace(/(^|\/)(mod|lib|main)\.rs$|\.rs$/, "");
    const roots = from.endsWith("main.rs") ? ["main", "lib"] : ["lib", "main"];
    let file: string | undefined = from;
    for (const [index, segment] of specifier.split("::").entries()) {
      if (file === undefined || segment === "self") continue;
      const folder = folderFor(file);
      if (segment === "super") file = moduleIn(folderOf(folder), ...roots);
      else if (segment === "crate")
        file = [...foldersAbove(from)]
          .map((above) => this.#firstFile(...roots.map((root) => `${above}/${root}.rs`)))
          .find(Boolean);
      else
        file =
          moduleIn(`${folder}/${segment}`) ??
          (index === 0 ? this.#packages.get(`cargo named ${segment}`)?.entries[0] : undefined);
    }
    return file;
  }

  #java(specifier: string): string | undefined {
    const path = `${specifier.replaceAll(".", "/")}.java`;
    return this.#javaFiles.get(path.split("/").slice(-3).join("/"))?.find((file) => file.endsWith(path));
  }
}
