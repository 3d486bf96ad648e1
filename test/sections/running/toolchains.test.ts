import { describe, expect, test } from "vitest";
import { readmeFor, sectionFor, sectionOf } from "../../support/update.ts";

describe("research code", () => {
  const train = 'import argparse\np = argparse.ArgumentParser()\np.add_argument("--rate")\n';

  test.each([
    ["numpy==1.19.5\ntorch==2.1.0\n", "Python 3.9 or earlier, for the pinned `numpy==1.19.5`."],
    ["numpy>=1.19\n", undefined],
  ])("with %j needs %s", async (pins, needed) => {
    expect(await sectionFor("requirements", { "requirements.txt": pins, "train.py": train })).toBe(needed);
  });

  test("for TensorFlow 1 installs that, and has its script for sampling", async () => {
    const readme = await readmeFor({
      "train.py": `import tensorflow as tf\ntf.Session()\n${train}`,
      "sample.py": train,
    });
    expect(sectionOf(readme, "installation")).toContain("pip install 'tensorflow<2'");
    expect(sectionOf(readme, "usage")).toContain("python sample.py");
  });
});

test("a manifest's licence is not stated beside a file that gives another", async () => {
  const files = { "package.json": '{ "name": "shop", "license": "MIT" }', COPYING: "Files: *\nLicense: zlib/libpng\n" };
  expect(await sectionFor("license", files)).toBe("See [`COPYING`](COPYING).");
});

test("a Go project from before modules is named by its own imports, and made a module", async () => {
  const steps = await sectionFor("installation", {
    "main.go": 'package main\nimport (\n\t"github.com/acme/shop/cart"\n\t"github.com/lib/pq"\n)\nfunc main() {}\n',
    "cart/cart.go": "package cart\n",
  });
  expect(steps).toContain("go install github.com/acme/shop@latest");
});

test("an old Flask gets the Werkzeug that it imports with", async () => {
  const files = { "requirements.txt": "Flask==2.2.3\n", "app.py": "from flask import Flask\napp = Flask(__name__)\n" };
  expect(await sectionFor("quickstart", files)).toContain("pip install -r requirements.txt 'werkzeug<3'");
});

test("a lockfile's Django limits the version of Python", async () => {
  const lock = JSON.stringify({ default: { django: { hashes: ["a"], version: "==3.1.2" } } }, null, 4);
  const files = { "manage.py": "import django\n", Pipfile: '[packages]\ndjango = "*"\n', "Pipfile.lock": lock };
  expect(await sectionFor("requirements", files)).toContain("Python 3.9 or earlier");
});

test("Poetry does not install a service that is no package", async () => {
  const readme = await readmeFor({
    "pyproject.toml": '[tool.poetry]\nname = "shop"\n[tool.poetry.dependencies]\nfastapi = "*"\n',
    "poetry.lock": "",
    "app/main.py": 'from fastapi import FastAPI\napp = FastAPI()\n@app.get("/a")\ndef a(): ...\n',
  });
  expect(readme.match(/poetry install.*/g)).toEqual(["poetry install --no-root"]);
});

test("a list that conda exported is not given to pip, and a script with no guard is shown", async () => {
  const readme = await readmeFor({
    "requirements.txt": "# $ conda create --name <env> --file <this file>\nblas=1.0=mkl\n",
    "run_cora.py": "import model\nmodel.fit()\n",
    "model.py": "def fit(): ...\n",
  });
  expect(sectionOf(readme, "installation")).toContain("conda create --file requirements.txt");
  expect(readme).toContain("python run_cora.py");
});

test("a bot that imports its own package is run as a module", async () => {
  const steps = await sectionFor("quickstart", {
    "requirements.txt": "aiogram\n",
    "bot/__init__.py": "",
    "bot/__main__.py": 'from bot import chat\nif __name__ == "__main__":\n    chat.run()\n',
    "bot/chat.py": "",
  });
  expect(steps).toContain("python -m bot\n");
});

test("a task for setting up that installs nothing follows the install", async () => {
  const files = {
    "package.json": '{ "private": true, "scripts": { "dev": "vite" } }',
    Makefile: "init:\n\tmkdir data\n",
  };
  expect(await sectionFor("quickstart", files)).toContain("npm install\nmake init");
});

test.each([
  ["4.0.3", "react-scripts start", "Node.js 16 or earlier, for the pinned `react-scripts@4.0.3`."],
  ["4.0.3", "react-scripts --openssl-legacy-provider start", undefined],
  ["5.0.1", "react-scripts start", undefined],
])("react-scripts %s, started by %j, needs %s", async (version, start, needed) => {
  const manifest = { private: true, scripts: { start }, dependencies: { "react-scripts": version } };
  expect(await sectionFor("requirements", { "package.json": JSON.stringify(manifest) })).toBe(needed);
});

test("a bot is built and registered by the manager that its scripts call", async () => {
  const scripts = { start: "node .", build: "tsc", prebuild: "pnpm run clean", deploy: "node dist/commands.js" };
  const manifest = { private: true, main: "dist/bot.js", scripts, dependencies: { "discord.js": "14" } };
  const steps = await sectionFor("quickstart", {
    "package.json": JSON.stringify(manifest),
    "bun.lockb": "",
    "pnpm-lock.yaml": "",
  });
  expect(steps).toContain("pnpm install\npnpm build\npnpm run deploy\npnpm start");
});

test("a bot whose script has no guard is started by it", async () => {
  const files = { "requirements.txt": "discord.py\n", "main.py": "import discord\ndiscord.Client().run()\n" };
  expect(await sectionFor("quickstart", files)).toContain("python main.py");
});
