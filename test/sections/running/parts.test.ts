import { describe, expect, test } from "vitest";
import { go, node } from "../../support/services.ts";
import { readmeFor, sectionFor } from "../../support/update.ts";

test("a client that the start script runs gets its packages", async () => {
  const scripts = { dev: 'concurrently "node server.js" "npm run client"', client: "npm start --prefix client" };
  const files = { ...node(), "package.json": JSON.stringify({ private: true, scripts }), "client/package.json": "{}" };
  expect(await sectionFor("quickstart", files)).toContain("(cd client && npm install)\nnpm run dev");
});

describe("the shape of a JavaScript project", () => {
  const manifest = (fields) => JSON.stringify({ name: "shop", ...fields });
  const client = { "client/package.json": manifest({ private: true, scripts: { start: "react-scripts start" } }) };
  const server = node();

  test("pnpm's file of settings makes no workspace", async () => {
    const files = {
      "package.json": manifest({
        private: true,
        scripts: { dev: "vite dev" },
        devDependencies: { "@sveltejs/kit": "2" },
      }),
      "pnpm-workspace.yaml": "autoInstallPeers: true\n",
    };
    expect(await readmeFor(files)).toMatch(/a SvelteKit web application[\s\S]*localhost:5173/);
  });

  test("a server at the root is followed by its client", async () => {
    expect(await sectionFor("quickstart", { ...server, ...client })).toMatch(/npm start[\s\S]*cd client\nnpm install/);
  });

  test("a root whose main file is another package's is the sum of its folders", async () => {
    const steps = await sectionFor("quickstart", {
      ...client,
      "package.json": manifest({ main: "server/server.js" }),
      "server/package.json": server["package.json"],
      "server/server.js": server["server.js"],
    });
    expect(steps).toMatch(/cd client[\s\S]*cd server\nnpm install/);
  });

  test("what dotenv would give is asked for, where there is no template", async () => {
    const files = node("sign(process.env.JWT_SECRET, process.env.ISSUER);", { dotenv: "16" });
    expect(await sectionFor("quickstart", files)).toContain("Set `JWT_SECRET` in the environment");
  });
});

test("a server is started on the port that its client calls", async () => {
  const steps = await sectionFor("quickstart", {
    "client/package.json": '{ "private": true, "scripts": { "dev": "vite" } }',
    "client/api.js": 'fetch("http://localhost:5001/books");',
    "server/requirements.txt": "flask\n",
    "server/app.py": "from flask import Flask\napp = Flask(__name__)\n",
  });
  expect(steps).toMatch(/flask run --port 5001[\s\S]*localhost:5001/);
});

test("the server of a workspace is started after the package that it uses is built", async () => {
  const steps = await sectionFor("quickstart", {
    "package.json": '{ "private": true, "workspaces": ["apps/*", "libs/*"] }',
    "apps/api/package.json": node("", { types: "*" })["package.json"],
    "apps/api/server.js": node()["server.js"],
    "libs/types/package.json": '{ "name": "types", "files": ["dist"], "scripts": { "build": "tsc" } }',
  });
  expect(steps).toContain("(cd ../../libs/types && npm run build)\nnpm start");
});

test("a server with no script is named by its framework and comes first, and each part's tests are given", async () => {
  const readme = await readmeFor({
    "client/package.json": '{ "private": true, "scripts": { "dev": "vite", "test": "vitest" } }',
    "client/a.test.js": "",
    "server/package.json": '{ "private": true, "dependencies": { "express": "5" } }',
    "server/server.js": node('app.get("/a", show);')["server.js"],
  });
  expect(readme).toMatch(/Vite and Express[\s\S]*cd server[\s\S]*cd client[\s\S]*\(cd client && npm test\)/);
});

test("a front end that a Go server embeds in a block of variables is built first", async () => {
  const files = go("var (\n\t//go:embed web/dist\n\tsite embed.FS\n)\nfunc main() { serve() }");
  const steps = await sectionFor("quickstart", {
    ...files,
    "main.go": files["main.go"].replace('"os"', '"embed"'),
    "web/package.json": '{ "private": true, "scripts": { "dev": "vite", "build": "vite build" } }',
  });
  expect(steps).toContain("(cd web && npm install && npm run build)\ngo run .");
});
