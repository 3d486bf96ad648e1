import { statSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { APP_ID, manifest, PRIVATE_KEY, startGitHubWithApp, WEBHOOK_SECRET } from "../support/app/github-app.ts";
import { AppProcess, STATUS_TOKEN } from "../support/app/processes.ts";
import { findProgram, freePort } from "../support/app/programs.ts";
import { DOCUMENTED, program } from "../support/app/project.ts";
import { Reply } from "../support/github/http.ts";

const executablePath = findProgram("Chromium", ["chromium", "chromium-browser", "google-chrome"]);
const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

describe.skipIf(!executablePath)("in a browser", () => {
  let [github, browser, page, app, url] = [];
  const problems = [];

  beforeAll(async () => {
    [github, browser] = await Promise.all([startGitHubWithApp(), chromium.launch({ executablePath, args: QUIET })]);
    page = await browser.newPage();
    page.setDefaultTimeout(100_000);
    page.on("console", (message) => {
      if (message.type() === "error" && !message.text().includes("status of 401")) problems.push(message.text());
    });
    const PORT = await freePort();
    url = `http://127.0.0.1:${PORT}`;
    const env = { ...github.env, PORT, APP_ID: "", PRIVATE_KEY: "", WEBHOOK_SECRET: "" };
    app = Object.assign(new AppProcess(["serve", "--register", url, "--org", "acme"], env), { url }).launch();
  });
  afterAll(async () => {
    await Promise.all([browser.close(), app.stop()]);
    await github.close();
  });

  it("registers the App from app.yml, and then serves with its credentials", async () => {
    const credentials = { id: APP_ID, pem: PRIVATE_KEY, webhook_secret: WEBHOOK_SECRET };
    const html_url = `${github.serverUrl}/apps/acme-docs`;
    github.addRoutes({
      "POST /app-manifests/{code}/conversions": ({ params }) =>
        params.code === "granted" ? new Reply(201, { ...credentials, html_url }) : new Reply(404, "Not Found"),
    });
    const { msg } = await app.logged(/^To create the App/);
    for (const path of ["/register", "/registered?code=granted&state=guess"]) {
      expect((await fetch(url + path)).status).toBe(403);
    }
    // GitHub's own form, which its API stand-in does not have.
    const form = `${github.serverUrl}/organizations/acme/settings/apps/new?*`;
    await page.route(form, (route) => route.fulfill({ body: "Create the App?" }));
    await page.goto(msg.split(" ").at(-1));
    const [posted] = await Promise.all([page.waitForRequest(form), page.getByRole("button").click()]);
    const sent = JSON.parse(posted.postDataJSON().manifest);
    expect(sent).toMatchObject({
      ...manifest,
      public: false,
      url,
      hook_attributes: { url: `${url}/api/github/webhooks` },
    });

    const back = (code: string) =>
      fetch(`${sent.redirect_url}${new URL(posted.url()).search}&code=${code}`, { redirect: "manual" });
    expect((await back("expired")).status).toBe(502);
    expect((await back("granted")).headers.get("location")).toBe(`${html_url}/installations/new`);
    await app.logged(/^Reconciled/);
    expect(statSync(join(app.env.DOCVOUCH_DATA, "app.env")).mode & 0o077).toBe(0);
  });

  it("shows nothing without the token", async () => {
    const unsigned = [fetch(`${url}/status`), fetch(`${url}/metrics`), fetch(`${url}/retry`, { method: "POST" })];
    expect((await Promise.all(unsigned)).map(({ status }) => status)).toEqual([401, 401, 401]);
    await page.goto(url);
    await page.getByLabel("Status token").fill("not the token");
    await page.getByRole("button", { name: "Sign in" }).click();
    expect(await page.getByRole("alert").innerText()).toBe("That is not the token.");
  });

  it("shows the repositories, the queue and the runs, and retries one", async () => {
    const [greet, broken] = ["acme/greet", "acme/broken"].map((name) => github.createInstalled(name, DOCUMENTED));
    await app.push(greet, "main", program("--shout"));
    await app.push(greet, "<b>bold</b>", program("--yell"));
    await app.push(broken, "main", { ".github/docvouch.yml": "section: [usage]\n" });
    await app.drained();
    broken.commit("main", { ".github/docvouch.yml": null });

    await page.getByLabel("Status token").fill(STATUS_TOKEN);
    await page.getByRole("button", { name: "Sign in" }).click();
    const rows = (name: string) => page.getByRole("region", { name }).locator("tbody tr");
    const runs = rows("Recent runs");
    expect(await runs.getByRole("link", { name: "#1" }).getAttribute("href")).toBe(`${greet.url}/pull/1`);
    expect(await runs.filter({ hasText: "skipped" }).innerText()).toContain("update <b>bold</b>");
    expect(await rows("Repositories").getByRole("link").allInnerTexts()).toEqual(["acme/broken", "acme/greet"]);

    const held = github.hold(({ route }) => route === "GIT fetch");
    await runs.filter({ hasText: "is not a setting" }).getByRole("button", { name: "Retry" }).click();
    expect(await rows("Queue").innerText()).toMatch(/acme\/broken\s+update main\s+(waiting|running)/);
    if (process.env.DOCVOUCH_TEST_SCREENSHOT)
      await page.screenshot({ path: process.env.DOCVOUCH_TEST_SCREENSHOT, fullPage: true });
    held.release();
    await app.drained();
    await page.reload();
    expect(await runs.first().innerText()).toMatch(/acme\/broken\s+update main\s+clean/);
    expect(problems).toEqual([]);
  });
});
