import { UserError } from "../../base/errors.ts";
import { isRefusal } from "../../github/errors.ts";
import { GitHub } from "../../github/gateway.ts";
import type { AppContext } from "../context.ts";
import type { Grant, RepositoryDetails } from "../github/app-client.ts";
import { type Check, publishCheck } from "../github/checks.ts";
import { admits } from "../settings.ts";
import type { Repository } from "../task.ts";

/** Well inside the hour for which a token lasts. */
const TOKEN_MILLISECONDS = 30 * 60 * 1000;

/** One task's access to its repository. Its tokens reach no other repository, and are dropped with it. */
export interface Visit extends AppContext {
  /** Under its present name. */
  repository: Repository;
  details: RepositoryDetails;
  login: string;
  github: GitHub;
  /** Fires when the task must stop. */
  signal: AbortSignal;
  publish(check: Check): Promise<void>;
}

/** Nothing if the App no longer serves the repository. */
export async function openVisit(app: AppContext, known: Repository, signal: AbortSignal): Promise<Visit | undefined> {
  const { client, settings, log } = app;
  // First, since a wrong address or App would also make the repository seem gone.
  const login = await client.login();
  const grant = await client.grant(known);
  if (!grant || !admits(settings, grant.name.split("/")[0] ?? "")) return undefined;
  const repository = { ...known, name: grant.name };
  const { apiUrl, serverUrl } = settings;
  const token = tokenSource(grant, () => client.grant(repository));
  const github = new GitHub({ repository: repository.name, apiUrl, serverUrl, login, signal, token });
  const details = await github.request<RepositoryDetails>("GET /repos/{owner}/{repo}");
  const publish = (check: Check): Promise<void> =>
    publishCheck(github, app.appId, check).catch((error: unknown) => {
      // An installation may not have granted the permission, which must not undo the job itself.
      if (!isRefusal(error, 403, 404, 422)) throw error;
      log.warn({ repository: repository.name }, `No check run was made. ${error.message}`);
    });
  return { ...app, repository, details, login, github, signal, publish };
}

function tokenSource(
  first: Grant,
  renew: () => Promise<Grant | undefined>,
): (options: { fresh: boolean }) => Promise<string> {
  let held = { token: first.token, at: Date.now() };
  return async ({ fresh }) => {
    if (fresh || Date.now() - held.at > TOKEN_MILLISECONDS) {
      const grant = await renew();
      if (!grant) throw new UserError("The App was removed from the repository.", "Install it again.");
      held = { token: grant.token, at: Date.now() };
    }
    return held.token;
  };
}
