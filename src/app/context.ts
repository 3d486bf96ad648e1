import type { AppClient } from "./github/app-client.ts";
import type { Log } from "./log.ts";
import type { Settings } from "./settings.ts";
import type { Store } from "./store/store.ts";

/** What the server and a worker both stand on. */
export interface AppContext {
  appId: number;
  settings: Settings;
  log: Log;
  store: Store;
  client: AppClient;
  /** Fires when the process has been asked to stop. */
  stopping: AbortSignal;
}
