import { scratchFolder } from "./repository.ts";

// Tests see neither the developer's settings nor the CI job that runs them, and download nothing by accident.
for (const name of Object.keys(process.env)) {
  if (/^(GITHUB_|GH_|RUNNER_|INPUT_|DOCVOUCH_(?!TEST_)|DATABASE_URL$)/.test(name)) delete process.env[name];
}
Object.assign(process.env, {
  DOCVOUCH_MODEL: "none",
  DOCVOUCH_OFFLINE: "1",
  DOCVOUCH_VERIFIER: "none",
  DOCVOUCH_CACHE: scratchFolder(),
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
});
