import { shellWord } from "../../base/text.ts";
import { folderOf } from "../../repo/paths.ts";
import type { Setup } from "../setup.ts";

export const setup: Setup = {
  publishes: /\bcargo (publish|release)\b|release-plz|publish-crates/,
  registry(_project, { name, series }) {
    const spec = shellWord(series ? `${name}@~${series}` : name);
    return { programs: [`cargo install ${spec}`], library: { language: "sh", text: `cargo add ${spec}` } };
  },
  install: ({ main, programs, local }) => [
    main && programs.length > 0 ? `cargo install --path ${local(folderOf(main.file))}` : "cargo build --release",
  ],
  develop: () => ["cargo build", "cargo test"],
  importName: ({ name }) => name?.replaceAll("-", "_"),
};
