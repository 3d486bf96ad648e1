import { expect, test } from "vitest";
import { node } from "../../support/services.ts";
import { sectionFor } from "../../support/update.ts";

const portOf = async (files) => /localhost:(\d+)/.exec(await sectionFor("quickstart", files))?.[1];
const client = (dev: string) => ({ "package.json": JSON.stringify({ private: true, scripts: { dev } }) });
const goServer = (source: string) => ({
  "go.mod": "module example.com/server\n\ngo 1.22\n",
  "main.go": `package main\nimport ("flag"; "net/http")\n${source}\n`,
});

test.each([
  ["{ preview: { port: 9000 } }", "5173"],
  ["{ server: { hmr: { port: 9000 }, port: 3001 } }", "3001"],
  ["{ server: { port: Number(env.PORT) } }", undefined],
])("Vite with %s serves on %s", async (config, port) => {
  expect(await portOf({ ...client("vite"), "vite.config.js": `export default ${config};` })).toBe(port);
});

test("webpack's server does not have the port of the production server beside it", async () => {
  expect(await portOf({ ...node(), ...client("webpack-dev-server") })).toBe("8080");
});

test("a committed file of variables may move the port", async () => {
  const files = {
    ...node("", { dotenv: "16" }),
    "server.js": 'require("express")().listen(process.env.PORT || 3000);',
    ".env": "",
  };
  expect(await sectionFor("quickstart", files)).toContain(
    "Unless `.env` sets another port, it listens on <http://localhost:3000>",
  );
});

test("a flag's port is followed through a method that is given the address", async () => {
  const source = `func (s *S) ListenAndServe(addr string) { http.ListenAndServe(addr, nil) }
func main() {
  at := flag.String("l", ":8123", "")
  s.ListenAndServe(*at)
}`;
  expect(await portOf(goServer(source))).toBe("8123");
});

test("the config file's port is told from its mail server's", async () => {
  const files = {
    ...goServer("func main() { http.ListenAndServe(cfg.HTTP.Port, nil) }"),
    "config.yaml": "http:\n  port: 8123\nmail:\n  port: 25\n",
  };
  expect(await portOf(files)).toBe("8123");
});

test("a template may give the whole address", async () => {
  const files = {
    ...goServer("func main() { http.ListenAndServe(cfg.Where, nil) }"),
    ".env.example": "SERVER_ADDRESS=0.0.0.0:8123\n",
  };
  expect(await portOf(files)).toBe("8123");
});

test.each([
  ["port=8123", /python app\.py[\s\S]*:8123/],
  ["debug=True", /python app\.py[\s\S]*:5000/],
  ["port=80", /flask run[\s\S]*:5000/],
])("a Flask script that runs with %s", async (given, steps) => {
  const source = `from flask import Flask\napp = Flask(__name__)\nif __name__ == "__main__":\n    app.run(${given})\n`;
  expect(await sectionFor("quickstart", { "requirements.txt": "flask\n", "app.py": source })).toMatch(steps);
});

test("a server with no port of its own gets the one that its client's proxy calls", async () => {
  const steps = await sectionFor("quickstart", {
    ...node(),
    "server.js": 'const app = require("express")();\napp.listen(process.env.PORT);',
    "client/package.json":
      '{ "private": true, "proxy": "http://localhost:5001", "scripts": { "start": "react-scripts start" } }',
  });
  expect(steps).toMatch(/PORT=5001 npm start[\s\S]*localhost:5001/);
});

test("Express's setting gives the port", async () => {
  const source = 'const app = require("express")();\napp.set("port", 8123);\napp.listen(app.get("port"));';
  expect(await portOf({ ...node(), "server.js": source })).toBe("8123");
});

test("Nitro's plugin moves Vite to its own port", async () => {
  const steps = await sectionFor("quickstart", {
    "package.json": '{ "private": true, "scripts": { "dev": "vite" } }',
    "vite.config.ts": 'import { nitro } from "nitro/vite";\nexport default { plugins: [nitro()] };\n',
  });
  expect(steps).toContain("localhost:3000");
});
