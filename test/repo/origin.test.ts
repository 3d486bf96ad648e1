import { expect, it } from "vitest";
import { webAddress } from "../../src/repo/origin.ts";

it.each([
  "git@github.com:acme/tool.git",
  "git+https://github.com/acme/tool.git",
  "ssh://git@github.com:22/acme/tool",
  "https://user:hunter2@github.com/acme/tool/",
  "https://github.com/acme/tool/tree/main/packages/a",
  "scm:git:git://github.com/acme/tool.git",
  "github:acme/tool",
  "acme/tool",
])("finds the web address of %s", (remote) => {
  expect(webAddress(remote)).toBe("https://github.com/acme/tool");
});

it.each([
  "",
  "/srv/git/tool",
  "file:///srv/git/tool",
  "https://example.com",
  "https://example.com/a/$(reboot)",
  "https://a$(b).com/a/b",
])("finds none in %j", (remote) => expect(webAddress(remote)).toBeUndefined());
