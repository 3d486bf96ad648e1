/** Each at a fixed commit, so that runs can be compared. */
export const REPOSITORIES = [
  { name: "sigoden/dufs", kind: "Rust", commit: "30587cedfa0959e7b329f746f07f0b106141219d" },
  { name: "open-cli-tools/concurrently", kind: "TypeScript", commit: "8b15b92cedfc18fa0079515859265f11baccd981" },
  { name: "amacneil/dbmate", kind: "Go", commit: "f3e08f15e39d5b3f10ba014b470467fb484dfc54" },
  { name: "encode/httpx", kind: "Python", commit: "ae1b9f66238f75ced3ced5e4485408435de10768" },
  { name: "auth0/java-jwt", kind: "Java", commit: "8920eedfe6be0d6650c9959c7e9df6d272cffada" },
  { name: "actions/stale", kind: "Action", commit: "9461cb10066d1553762bac6a02599ab8c26b14dd" },
  { name: "lint-staged/lint-staged", kind: "JavaScript", commit: "5f3b8f28e895972bd5a2cdba733327b49859b91f" },
  { name: "sharkdp/fd", kind: "Rust", commit: "ee20f426ddf338ac7ead5c5f00ea49258005caaf" },
  { name: "gotestyourself/gotestsum", kind: "Go", commit: "3cf14356a16c7931cfeacd7dfee585527618df3d" },
] as const;

export type Repository = (typeof REPOSITORIES)[number];
