import { describe, expect, test } from "vitest";
import { readmeFor, sectionFor, sectionOf } from "../support/update.ts";

const node = (source = "", dependencies = {}) => ({
  "package.json": JSON.stringify({
    name: "shop",
    private: true,
    scripts: { start: "node server.js" },
    dependencies: { express: "5", ...dependencies },
  }),
  "server.js": `const app = require("express")();\n${source}\napp.listen(3000);\n`,
});
const go = (source, requires = "") => ({
  "go.mod": `module example.com/shop\n\ngo 1.22\n${requires}`,
  "main.go": `package main\nimport ("net/http"; "os")\n${source}\nfunc serve() { http.ListenAndServe(":8080", nil) }\n`,
  "templates/a.html": "",
});
const DOCKERFILE = 'FROM node\nEXPOSE 3000\nCMD ["node", "server.js"]\n';

describe("a variable is asked for", () => {
  test("where the program stops without it, and not its alternative", async () => {
    const steps = await sectionFor(
      "quickstart",
      go(`func secret() error {
  if path := os.Getenv("SHOP_KEY_FILE"); path != "" {
    return read(path)
  }
  key := os.Getenv("SHOP_KEY")
  if key == "" { return fmt.Errorf("SHOP_KEY or SHOP_KEY_FILE must be set") }
}
func main() { serve() }`),
    );
    expect(steps).toContain("Set `SHOP_KEY` in the environment");
  });

  test("not where only a feature needs it", async () => {
    const source = 'if (mails) { if (!process.env.MAIL_KEY) throw new Error("MAIL_KEY is required"); }';
    expect(await sectionFor("quickstart", node(source))).not.toContain("MAIL_KEY");
  });
});

describe("Compose", () => {
  test("comes first where it pulls the project's image, and only it gets a template that the code does not need", async () => {
    const steps = await sectionFor("quickstart", {
      ...node('const theme = process.env.THEME || "dark";'),
      ".env.example": "THEME=dark\n",
      "compose.yaml": "services:\n  shop:\n    image: acme/shop\n    env_file: [.env]\n    ports: ['9090:3000']\n",
    });
    expect(steps).toMatch(
      /cp \.env\.example \.env[\s\S]*docker compose up[\s\S]*localhost:9090[\s\S]*From source[\s\S]*npm start/,
    );
    expect(steps).not.toContain("set -a");
  });

  test.each([
    ["an image's tag is not set", "    image: acme/shop:$TAG\n", "A=1\n"],
    [
      "the template's database is on localhost",
      "    build: .\n    env_file: [.env]\n    depends_on: [db]\n",
      "DB_HOST=localhost\n",
    ],
  ])("is not offered where %s", async (_, service, template) => {
    const files = { ...node(), Dockerfile: DOCKERFILE, ".env.example": template };
    const compose = `services:\n  db:\n    image: postgres\n  shop:\n${service}`;
    expect(await sectionFor("quickstart", { ...files, "compose.yaml": compose })).not.toContain("compose up");
  });

  test("shows where a published image keeps its data", async () => {
    const compose = "services:\n  shop:\n    image: acme/shop\n    volumes: ['./data:/var/shop']\n";
    const steps = await sectionFor("quickstart", { ...node(), Dockerfile: DOCKERFILE, "compose.yaml": compose });
    expect(steps).toMatch(/^Run it from its published image:[\s\S]*-v shop-shop:\/var\/shop acme\/shop/);
  });
});

test("a database is created, and migrated by the project's own task", async () => {
  const files = {
    ...go("func main() { serve() }", "require github.com/lib/pq v1.0.0\n"),
    Makefile: "migrate:\n\tgoose up\n",
  };
  expect(await sectionFor("quickstart", files)).toMatch(/create its database[\s\S]*make migrate\ngo run \./);
});

test("Laravel's template chooses its database, and the skeleton's secrets are not asked for", async () => {
  const readme = await readmeFor({
    "composer.json": '{ "type": "project", "require": { "laravel/framework": "^11" } }',
    artisan: "",
    ".env.example": "DB_CONNECTION=mysql\nDB_DATABASE=shop\nPUSHER_APP_SECRET=\n",
    "config/broadcasting.php": "<?php return ['secret' => env('PUSHER_APP_SECRET')];",
    "routes/console.php": "<?php\nSchedule::command('mail')->daily();\n",
  });
  expect(sectionOf(readme, "requirements")).toContain("MySQL");
  expect(sectionOf(readme, "quickstart")).toMatch(/create the database that `\.env` names\. Then[\s\S]*schedule:work/);
});

test("Rails gets the packages that Webpacker bundles, and not the deployment's driver", async () => {
  const readme = await readmeFor({
    Gemfile: 'gem "rails"\ngem "webpacker"\ngem "sqlite3"\ngroup :production do\n  gem "pg"\nend\n',
    "config.ru": "",
    "config/application.rb": "",
    "package.json": '{ "private": true }',
    "yarn.lock": "",
  });
  expect(sectionOf(readme, "requirements")).toContain("Node.js and Yarn");
  expect(sectionOf(readme, "quickstart")).toMatch(/without production\nbundle install\nyarn install/);
});

test.each([
  ["FastAPI()", true],
  ["FastAPI(docs_url=None)", false],
])("the API's own pages are named for %s: %s", async (call, isNamed) => {
  const files = { "requirements.txt": "fastapi\n", "main.py": `from fastapi import FastAPI\napp = ${call}\n` };
  expect((await sectionFor("quickstart", files)).includes("localhost:8000/docs")).toBe(isNamed);
});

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

test("a remark on the code, or a label on one of several values, describes no variable", async () => {
  const table = await sectionFor("configuration", {
    ...node('// Set config values\nconst secure = process.env.BASE_URL || "/";'),
    ".env.example": "A=1\n\n# Local development\nMONGO=a\n\n# Production\n# MONGO=b\n",
  });
  expect(table).toContain("MONGO");
  expect(table).not.toMatch(/Set config|Local development/);
});

test("a Go project from before modules is named by its own imports, and made a module", async () => {
  const steps = await sectionFor("installation", {
    "main.go": 'package main\nimport (\n\t"github.com/acme/shop/cart"\n\t"github.com/lib/pq"\n)\nfunc main() {}\n',
    "cart/cart.go": "package cart\n",
  });
  expect(steps).toContain("go install github.com/acme/shop@latest");
});

test("a script that nothing loads does not make its variable a step", async () => {
  const files = {
    ...node(),
    "lib/sync.js": 'const key = process.env.SYNC_KEY;\nif (!key) throw new Error("SYNC_KEY is required");',
  };
  expect(await readmeFor(files)).not.toMatch(/Set `SYNC_KEY`|Required/);
});

describe("a Spring application", () => {
  const spring = {
    "pom.xml":
      "<project><artifactId>shop</artifactId><build>spring-boot-maven-plugin spring-boot-starter-web</build></project>",
    "src/main/java/a/Shop.java": "package a;\npublic class Shop { public static void main(String[] args) {} }\n",
    mvnw: "",
  };

  test("is run without a wrapper that lacks its settings, and through sh where it lacks its mode", async () => {
    expect(await sectionFor("quickstart", spring)).toContain("\nmvn spring-boot:run");
    const whole = { ...spring, ".mvn/wrapper/maven-wrapper.properties": "" };
    expect(await sectionFor("quickstart", whole)).toContain("sh ./mvnw spring-boot:run");
  });

  test("reaches on localhost the database that Compose names, and has no image without its jar", async () => {
    const steps = await sectionFor("quickstart", {
      ...spring,
      "src/main/resources/application.properties": "spring.datasource.url=jdbc:mysql://db:3306/shop\n",
      "compose.yaml": "services:\n  db:\n    image: mysql\n  shop:\n    build: .\n",
      Dockerfile: 'FROM openjdk\nARG JAR=target/*.jar\nCOPY $JAR app.jar\nCMD ["java"]\n',
    });
    expect(steps).toContain("SPRING_DATASOURCE_URL=jdbc:mysql://localhost:3306/shop mvn");
    expect(steps).not.toContain("--build");
  });
});

test("an ASP.NET site is migrated, and has the routes of its convention", async () => {
  const readme = await readmeFor({
    "Shop.csproj":
      '<Project Sdk="Microsoft.NET.Sdk.Web"><PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup></Project>',
    "Program.cs": 'app.MapControllerRoute("default", "{controller=Home}/{action=Index}/{id?}");',
    "Migrations/ShopModelSnapshot.cs": "class ShopModelSnapshot {}",
    "CartController.cs":
      "public class CartController : Controller { public IActionResult Index() {} [HttpPost] public IActionResult Add() {} }",
  });
  expect(sectionOf(readme, "quickstart")).toMatch(
    /--version '8\.\*'\ndotnet ef database update\ndotnet run[\s\S]*:5000/,
  );
  expect(sectionOf(readme, "routes")).toMatch(/`\/Cart` \| Any[\s\S]*`\/Cart\/Add` \| POST/);
});

test("Laravel is seeded, points to its accounts, and stays on the PHP of its lockfile", async () => {
  const readme = await readmeFor({
    "composer.json": '{ "type": "project", "require": { "php": ">=7.2", "laravel/framework": "^7" } }',
    "composer.lock": JSON.stringify({ packages: [{ name: "laravel/framework", require: { php: "^7.2.5" } }] }, null, 4),
    artisan: "",
    "database/seeds/DatabaseSeeder.php": "<?php\n$this->call(UserSeeder::class);\n",
    "database/seeds/UserSeeder.php": "<?php\nUser::create(['password' => bcrypt('swordfish')]);\n",
  });
  expect(sectionOf(readme, "requirements")).toContain("PHP 7.2 to 7.4");
  expect(sectionOf(readme, "quickstart")).toMatch(/migrate --seed[\s\S]*UserSeeder\.php/);
  expect(readme).not.toContain("swordfish");
});

test("Django is reached by the address that its settings allow", async () => {
  const files = { "manage.py": "import django\n", "shop/settings.py": 'ALLOWED_HOSTS = ["127.0.0.1"]\n' };
  expect(await sectionFor("quickstart", files)).toContain("<http://127.0.0.1:8000>");
});

test("a manual page describes the variables of a program in any language", async () => {
  const page = ".SH ENVIRONMENT\n.TP\n.B SHOP_SIZE\nHow many items fit.\n";
  const files = { ...go("func main() { serve() }"), "shop.1": page };
  expect(await sectionFor("configuration", files)).toContain("| `SHOP_SIZE` | How many items fit. |");
});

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

test("a feature of a Rust crate names its database, and `expect` its variables", async () => {
  const readme = await readmeFor({
    "Cargo.toml": '[package]\nname = "shop"\n[dependencies]\ndiesel = { version = "2", features = ["postgres"] }\n',
    "src/main.rs": 'fn main() { let url = env::var("SHOP_URL").expect("url"); axum::serve(listener, app); }',
  });
  expect(sectionOf(readme, "requirements")).toContain("PostgreSQL");
  expect(sectionOf(readme, "configuration")).toBe("It needs `SHOP_URL` in the environment.");
});

test("an old Flask gets the Werkzeug that it imports with", async () => {
  const files = { "requirements.txt": "Flask==2.2.3\n", "app.py": "from flask import Flask\napp = Flask(__name__)\n" };
  expect(await sectionFor("quickstart", files)).toContain("pip install -r requirements.txt 'werkzeug<3'");
});

test("a template with nothing set is not copied, and an empty guide is not linked", async () => {
  const readme = await readmeFor({
    ...node("", { dotenv: "16" }),
    ".env.example": "# THEME=dark\n",
    "docs/setup.md": "",
  });
  expect(readme).not.toMatch(/cp \.env|setup\.md/);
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
