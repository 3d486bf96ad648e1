import { expect, test } from "vitest";
import { headingsOf, readmeFor, sectionOf } from "../support/update.ts";

const json = JSON.stringify;
const RELEASED = { name: "tabs", version: "2.3.0", description: "Sorts tabs.", homepage: "https://example.com" };
const csproj = (properties: string) =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${properties}</PropertyGroup></Project>`;

test("a browser extension is loaded from its folder, and is not on npm", async () => {
  const readme = await readmeFor({
    "package.json": json(RELEASED),
    "src/manifest.json": json({ manifest_version: 3, background: { service_worker: "worker.js" } }),
    "src/worker.js": "chrome.tabs.query({});\n",
  });
  expect(sectionOf(readme, "quickstart")).toContain("load `src` as an unpacked extension");
  expect(readme).not.toContain("npm install tabs");
});

test("a library with a companion extension stays a library", async () => {
  const readme = await readmeFor({
    "package.json": json({ ...RELEASED, files: ["index.js"] }),
    "index.js": "export function sort() {}\n",
    "devtools/manifest.json": json({ manifest_version: 3 }),
  });
  expect(readme).toContain("npm install tabs");
});

test("a VS Code extension shows its commands and settings, and no API", async () => {
  const readme = await readmeFor({
    "package.json": json({
      ...RELEASED,
      publisher: "acme",
      icon: "icon.png",
      main: "index.js",
      engines: { vscode: "^1.80.0" },
      contributes: {
        commands: [{ command: "tabs.sort", category: "Tabs", title: "Sort" }],
        configuration: { properties: { "tabs.order": { default: "name", description: "What to sort by." } } },
      },
    }),
    "index.js": "export function activate() {}\n",
  });
  expect(sectionOf(readme, "quickstart")).toMatch(/code --install-extension acme\.tabs[\s\S]*`Tabs: Sort`/);
  expect(sectionOf(readme, "configuration")).toContain("| `tabs.order` | What to sort by. | `name` |");
  expect(headingsOf(readme)).not.toContain("## API");
});

test.each([
  ["an Android app", "assembleDebug", { "app/src/main/AndroidManifest.xml": "android.intent.category.LAUNCHER" }],
  ["a Flutter app", "flutter run", { "pubspec.yaml": "flutter:\n  sdk: flutter\n", "lib/main.dart": "main() {}\n" }],
  ["a WordPress plugin", "activate Tabs", { "tabs.php": "<?php\n/*\n * Plugin Name: Tabs\n */\n" }],
  ["an integration", "restart Home", { "custom_components/tabs/manifest.json": json({ domain: "tabs" }) }],
])("%s is started through its host", async (_, step, files) => {
  expect(sectionOf(await readmeFor(files), "quickstart")).toContain(step);
});

test("the .NET program that has the solution's name is the application", async () => {
  const readme = await readmeFor({
    "Paint.sln": "",
    "Paint/Paint.csproj": csproj(
      "<OutputType>WinExe</OutputType><UseWPF>true</UseWPF><TargetFramework>net9.0-windows</TargetFramework>",
    ),
    "Paint/App.cs": "class App {}\n",
    "Helper/Helper.csproj": csproj("<OutputType>Exe</OutputType><TargetFramework>net8.0</TargetFramework>"),
  });
  expect(sectionOf(readme, "quickstart")).toContain("dotnet run --project Paint");
  expect(sectionOf(readme, "requirements")).toMatch(/\.NET 9\.0\n- Windows/);
});

test("a C program with a window is built and started", async () => {
  const readme = await readmeFor({
    "CMakeLists.txt": "project(pong)\nadd_executable(pong main.c)\n",
    "main.c": "#include <SDL.h>\nint main(void) { return 0; }\n",
  });
  expect(sectionOf(readme, "quickstart")).toContain("cmake --build build\n./build/pong");
  expect(readme).not.toContain("command-line");
});

test("a library in `.h` files with a namespace is C++", async () => {
  const readme = await readmeFor({
    "CMakeLists.txt": "project(ring)\n",
    "include/ring.h": "namespace ring {\nclass Queue { public: void push(int x); };\n}\n",
  });
  expect(readme).toContain("C++ library");
});

test("a side script does not speak for a project in a language without a parser", async () => {
  const readme = await readmeFor({
    "jump.lua": "local a = 1\n".repeat(200),
    "plugin.py": "import ranger\ndef hook(): ...\n",
    LICENSE: "Microsoft Public License (Ms-PL)\n",
  });
  expect(headingsOf(readme).filter((heading) => heading.startsWith("## "))).toEqual(["## License"]);
});
