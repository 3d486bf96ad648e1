import { expect, it } from "vitest";
import { scrub } from "../../../src/jobs/train/scrub.ts";

it.each([
  ["Mail ann.lee+docs@mail.example.org now", "Mail  now"],
  ["Thanks to @ann-lee, and (@bob).", "Thanks to , and ()."],
  ["@ann wrote it", " wrote it"],
  ["See ![logo](img/logo.png) and <img src='a.png'>", "See  and "],
  ["At https://cdn.example.org/a.PNG?raw=1 or https://img.shields.io/npm/v/x", "At  or "],
  ["By https://github.com/ann or https://twitter.com/ann", "By  or "],
  [`Use ghp_${"a1".repeat(18)}`, "Use ***"],
])("scrubs %s", (text, scrubbed) => {
  expect(scrub(text)).toBe(scrubbed);
});

it.each([
  "npm install @actions/core shop@1.2.0 shop@latest",
  "uses: actions/checkout@v4",
  "https://github.com/acme/shop",
  "git clone git@github.com:acme/shop.git",
])("keeps %s", (text) => {
  expect(scrub(text)).toBe(text);
});

it("keeps decorators and doc tags in code, and not the handles in its comments", () => {
  const kept = "  @Override\n@app.route('/')\n * @param name {@link Shop}\n";
  expect(scrub(`${kept} * @author @ann`, { isCode: true })).toBe(`${kept} * @author `);
});
