import { describe, expect, it } from "vitest";
import { factsOf } from "./support.ts";

const shown = ({ name, default: value }) => (value === undefined ? name : `${name}=${value}`);

describe("environment variables", () => {
  it.each([
    [
      "JavaScript",
      {
        "a.js": `import { NAME } from "./names.js"; const { A = "a" } = process.env; const b = Number(process.env.B) || 80;
          process.env[NAME] ?? compute(); process.env.WRITTEN = "1"; if (process.env.C || true) {} // process.env.COMMENT
          const env = load(); env.NOT_ONE; process.env.hasOwnProperty("x");`,
        "names.js": 'const PREFIX = "APP_"; export const NAME = `${PREFIX}HOME`;',
      },
      ["A=a", "B=80", "APP_HOME", "C"],
    ],
    [
      "Go, through wrappers that add a prefix",
      {
        "env/env.go":
          'package env\nconst prefix = "KIT_"\nfunc GetKitEnv(key string) string { return os.Getenv(prefix + key) }',
        "a.go": `package main
func envColor(name string) string { return env.GetKitEnv(name) }
func envOf(owner string, name string) string { return os.Getenv(owner + "_" + name) }
var a, b, c = env.GetKitEnv("TEMP_DIR"), envColor("COLOR_RED"), envOf("UNKNOWN", "X")`,
      },
      ["KIT_TEMP_DIR", "KIT_COLOR_RED"],
    ],
    [
      "Python",
      {
        "a.py":
          'N = "A"\nos.getenv(N, 60 * 60)\nos.environ.get("B") or "b"\nos.environ["C"]\nos.environ["W"] = "1"\ndef f(N): os.getenv(N)\nos.getenv("D", 1 + 2)',
      },
      ["A=3600", "B=b", "C", "D"],
    ],
    [
      "Go",
      {
        "a.go":
          'package a\nfunc f() {\nx := os.Getenv(key)\nif x == "" {\nx = "d"\n}\nenvOr("MY_B", "b")\nos.Setenv("MY_W", "1")\n}',
        "b.go": 'package a\nconst key = "A"\ntype C struct {\nPort int `env:"PORT,required" envDefault:"80"`\n}',
      },
      ["A=d", "MY_B=b", "PORT=80"],
    ],
    [
      "Rust",
      {
        "a.rs":
          'const K: &str = "B"; fn f() { env::var("A").unwrap_or_else(|_| "a".to_string()); std::env::var_os(K); c.env("MY_W", "1"); }',
      },
      ["A=a", "B"],
    ],
    [
      "Java",
      {
        "A.java":
          'class A { static final String K = "A"; void f() { System.getenv(K); System.getenv().getOrDefault("B", "b"); } }',
      },
      ["A", "B=b"],
    ],
    [
      "secrets",
      { "a.js": 'process.env.API_TOKEN ?? "abc"; process.env.URL ?? "postgres://me:hunter2@db/x";' },
      ["API_TOKEN", "URL"],
    ],
  ])("reads %s", async (_, files, expected) => {
    expect((await factsOf(files)).of("env").map(shown)).toEqual(expected);
  });

  it("describes a variable by the comment above its read", async () => {
    const facts = await factsOf({ "a.js": "/** The port. */\nexport const port = process.env.PORT;" });
    expect(facts.of("env")).toMatchObject([{ name: "PORT", description: "The port." }]);
  });
});

describe("config keys", () => {
  it.each([
    [
      "a.go",
      'package a\ntype Config struct {\nA int `json:"a_b,omitempty"`\nB int `yaml:"-"`\n}\ntype Reply struct {\nC int `json:"c"`\n}',
      ["a_b"],
    ],
    [
      "a.rs",
      `#[derive(serde::Deserialize)] #[serde(rename_all = "kebab-case")]
       struct Config { #[serde(default = "port")] http_port: u16, #[serde(rename = "x")] inner: Option<Inner>, #[serde(skip)] no: u8 }
       #[derive(Deserialize)] struct Inner { depth: u8 } #[derive(Deserialize)] struct Reply { id: u8 } fn port() -> u16 { 80 }`,
      ["http-port=80", "x", "depth"],
    ],
  ])("reads %s", async (path, text, expected) => {
    expect((await factsOf({ [path]: text })).of("option").map(shown)).toEqual(expected);
  });

  it("reads pydantic's settings as keys and variables", async () => {
    const facts = await factsOf({
      "a.py":
        'class S(BaseSettings):\n  model_config = SettingsConfigDict(env_prefix="app_")\n  port: int = 80\n  url: str = Field("u", alias="DB_URL")',
    });
    expect(facts.of("option").map(shown)).toEqual(["port=80", "url=u"]);
    expect(facts.of("env").map(shown)).toEqual(["APP_PORT=80", "DB_URL=u"]);
  });
});
