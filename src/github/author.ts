import { isRefusal } from "./errors.ts";
import { ACTIONS_BOT, type GitHub } from "./gateway.ts";

export interface Author {
  name: string;
  email: string;
}

/** The token's account, at the address by which GitHub links a commit to it. */
export async function authorOf(github: GitHub): Promise<Author> {
  const name = (await github.login()) || ACTIONS_BOT;
  const prefix = await github.request<{ id: number }>("GET /users/{username}", { username: name }).then(
    ({ id }) => `${id}+`,
    (error) => (isRefusal(error, 403, 404) ? "" : Promise.reject(error)),
  );
  return { name, email: `${prefix}${name}@users.noreply.${new URL(github.url).hostname}` };
}
