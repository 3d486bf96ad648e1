import { DOCUMENTED, program } from "../../test/support/app/project.ts";
import { delivery } from "../../test/support/app/webhooks.ts";
import { commentEvent, pullRequestEvent, pushEvent } from "../../test/support/github/events.ts";
import { Reply } from "../../test/support/github/http.ts";

const REPOSITORIES_PER_INSTALLATION = 5;
/** What each repository does, in order: twenty deliveries, five of them duplicates. */
const SCRIPT =
  "open rename again push push line again revise rename line command again push again push line again push push rename".split(
    " ",
  );
/** Each repository is busy for this share of the run, so that many are done before the kill, and others not begun. */
const BUSY_SHARE = 0.2;

export function seededRandom(seed: number) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

export function createRepositories(github, count: number) {
  const repositories = Array.from({ length: count }, (_, index) => {
    const owner = `owner-${Math.floor(index / REPOSITORIES_PER_INSTALLATION)}`;
    const repository = github.createRepository(`${owner}/project-${index}`, DOCUMENTED);
    repository.setBranch("1.x", repository.tip("main"));
    return Object.assign(repository, { flags: {} });
  });
  for (let first = 0; first < count; first += REPOSITORIES_PER_INSTALLATION) {
    github.install(...repositories.slice(first, first + REPOSITORIES_PER_INSTALLATION));
  }
  return repositories;
}

/** A repository that asks for more prose than a model writes during the run. */
export function createWordyRepository(github) {
  const topics = Array.from({ length: 120 }, (_, index) => `greeting${index}`);
  const sections = topics.map((topic) => ({ heading: `About ${topic}`, prompt: `Explain what ${topic} does.` }));
  const functions = topics.map(
    (topic) => `/** Greets a person by name, and shouts if asked to. */\nexport function ${topic}(name, loud) {}\n`,
  );
  const files = { "src/greetings.js": functions.join("\n"), ".github/docvouch.yml": JSON.stringify({ sections }) };
  return github.createInstalled("wordy/project", { ...DOCUMENTED, ...files });
}

function renameFlag(repository, branch: string, step: number) {
  repository.flags[branch] = `--loud${step}`;
  repository.commit(branch, program(repository.flags[branch]));
  return pushEvent(repository, branch);
}

const ACTS = {
  push(repository, step) {
    repository.commit("main", { "notes.txt": `Step ${step}\n` });
    return pushEvent(repository, "main");
  },
  rename: (repository, step) => renameFlag(repository, "main", step),
  line: (repository, step) => renameFlag(repository, "1.x", step),
  open(repository) {
    repository.commit("feature", program("--shout"));
    repository.feature = repository.openPull({ head: "feature" });
    return pullRequestEvent(repository, repository.feature);
  },
  revise(repository) {
    repository.commit("feature", program("--yell"));
    return pullRequestEvent(repository, repository.feature, "synchronize");
  },
  command: (repository) => commentEvent(repository, repository.comment(repository.feature.number, "/docvouch help")),
};

/** Every step, with its moment from 0 to 1. `act` changes the repository and gives the delivery. */
export function schedule(repositories, random: () => number) {
  const steps = repositories.flatMap((repository, index) => {
    const start = (index / repositories.length) * (1 - BUSY_SHARE);
    const sent = [];
    return SCRIPT.map((name, step) => ({
      moment: start + (BUSY_SHARE * step) / SCRIPT.length,
      act() {
        if (name === "again") return sent[Math.floor(random() * sent.length)];
        sent.push(delivery(ACTS[name](repository, step), repository.installation));
        return sent.at(-1);
      },
    }));
  });
  return steps.sort((a, b) => a.moment - b.moment);
}

/** Makes GitHub unreliable, and returns the count of each fault. */
export function injectFaults(github, spared, random: () => number) {
  const faults = { errors: 0, lostReplies: 0, rateLimits: 0 };
  const count = (name: string, fault: unknown) => ++faults[name] && fault;
  github.intercept = ({ route, repository, params }) => {
    // Reconciling would find a lost push again, and so hide the loss.
    if (route === "GET /app/installations") return new Reply(503, "Unavailable");
    if (repository === spared || params?.installation_id === String(spared.installation.id)) return undefined;
    const roll = random();
    if (roll < 0.005) return count("errors", new Reply(502, "Bad Gateway"));
    if (roll < 0.008 && !route.startsWith("GIT")) {
      return count("rateLimits", new Reply(403, "You have exceeded a secondary rate limit", { "retry-after": "3" }));
    }
    // The write is made and its reply is lost, which is how duplicates come about.
    return roll < 0.05 && /^(POST|PATCH) \/repos/.test(route) ? count("lostReplies", "lose-reply") : undefined;
  };
  return faults;
}

/** What is lost or duplicated in a repository, once the queue is empty. */
export function audit(repository) {
  const lost = [];
  const duplicated = [];
  const expectOne = (what: string, items: unknown[]) => {
    if (items.length !== 1) (items.length === 0 ? lost : duplicated).push(`${repository.fullName}: ${what}`);
  };
  const checksOn = (commit: string) => repository.checkRuns.filter((run) => run.head_sha === commit);
  for (const branch of ["main", "1.x"]) {
    const pulls = repository.pulls.filter(({ head }) => head === `docvouch/${branch}`);
    expectOne(`pull request for ${branch}`, pulls);
    const current = pulls.filter(
      ({ state, head }) =>
        state === "open" &&
        repository.contains(head, repository.tip(branch)) &&
        repository.read(head, "README.md").includes(`${repository.flags[branch]}\``),
    );
    expectOne(`the last push to ${branch}`, current.slice(0, 1));
  }
  const comments = repository.comments.filter(({ user }) => user.type === "Bot").map(({ body }) => body);
  const [replies, reviews] = [true, false].map((wanted) =>
    comments.filter((body) => body.includes("docvouch:reply") === wanted),
  );
  expectOne("reply to the command", replies);
  expectOne("review comment", reviews);
  expectOne("review of the last commit", checksOn(repository.tip("feature")).slice(0, 1));
  return { lost, duplicated };
}
