import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { docvouch } from "../support/cli.ts";
import { installEmbedder } from "../support/embedder.ts";
import { startGitHub } from "../support/github/server.ts";
import { createRepository, scratchFolder } from "../support/repository.ts";
import { SHOP } from "../support/shop.ts";

const embedder = await installEmbedder();
const shop = createRepository(SHOP);
const keywordsOnly = { DOCVOUCH_CACHE: scratchFolder() };

it("prints each source with its line, from any folder of the repository, and changes nothing", async () => {
  const { status, stdout } = await docvouch(join(shop.root, "src"), ["ask", "sessions", "expire?"], keywordsOnly);
  expect([status, stdout]).toEqual([0, expect.stringContaining("docs/login.md:4\n  A session expires after thirty")]);
  expect(shop.git("status", "--porcelain", "--ignored")).toBe("");
});

it("says when the repository has no answer", async () => {
  const { status, stdout } = await docvouch(shop.root, ["ask", "Which Kafka broker?", "--json"], keywordsOnly);
  expect([status, JSON.parse(stdout)]).toEqual([0, { answer: "Not found here.", sources: [] }]);
});

it.skipIf(!embedder)("finds an answer that is in other words", async () => {
  const { stdout, stderr } = await docvouch(shop.root, ["ask", "How do I scale down a picture?", "--json"]);
  expect(JSON.parse(stdout)).toEqual({ answer: expect.any(String), sources: [{ file: "src/thumbnail.js", line: 1 }] });
  expect(stderr).toBe("");
});

describe("with a token", async () => {
  const host = await startGitHub();
  afterAll(() => host.close());
  host.createRepository("acme/shop", SHOP).openIssue("Coupons fail on Safari", "Clear the cookies.");
  const askWith = (token: string, question: string) =>
    docvouch(shop.root, ["ask", question], {
      ...keywordsOnly,
      GITHUB_TOKEN: token,
      GITHUB_REPOSITORY: "acme/shop",
      GITHUB_API_URL: host.apiUrl,
      GITHUB_SERVER_URL: host.serverUrl,
    });

  it("searches the issues too", async () => {
    const { stdout } = await askWith(host.issueToken(), "Why do coupons fail?");
    expect(stdout).toContain(`${host.serverUrl}/acme/shop/issues/1\n  Coupons fail on Safari`);
  });

  it("answers from the files where GitHub refuses", async () => {
    const { status, stdout, stderr } = await askWith("an-expired-token", "sales tax");
    expect([status, stdout]).toEqual([0, expect.stringContaining("src/invoice.js")]);
    expect(stderr).toContain("issues were not searched");
  });
});
