import { expect, test } from "vitest";
import { headingsOf, readmeFor, sectionOf } from "../support/update.ts";

const SERVLET = { "src/main/java/shop/Cart.java": "package shop;\npublic class Cart { public void doGet() {} }\n" };
const pom = (rest: string) =>
  `<project><groupId>a</groupId><artifactId>shop</artifactId><version>1.0</version><packaging>war</packaging>${rest}</project>`;

test("a web archive is served by the plugin of its parent POM, and is no library", async () => {
  const readme = await readmeFor({
    ...SERVLET,
    "src/test/java/shop/CartTest.java": "class CartTest {}\n",
    "pom.xml": pom("<parent><relativePath>parent.xml</relativePath></parent>"),
    "parent.xml": `<project><properties><skipTests>true</skipTests><site>shop</site><jetty.http.port>8090</jetty.http.port></properties>
<build><plugins><plugin><artifactId>jetty-ee10-maven-plugin</artifactId>
<configuration><webApp><contextPath>/\${site}</contextPath></webApp></configuration></plugin></plugins></build></project>`,
  });
  expect(sectionOf(readme, "quickstart")).toMatch(/mvn jetty:run[\s\S]*localhost:8090\/shop>/);
  expect(sectionOf(readme, "development")).toContain("mvn test -DskipTests=false");
  expect(headingsOf(readme)).not.toContain("## API");
});

test("a web archive with nothing to serve it is not offered as a dependency", async () => {
  expect(await readmeFor({ ...SERVLET, "pom.xml": pom("") })).not.toContain("<dependency>");
});

test("a package whose image starts an application server is a service", async () => {
  const readme = await readmeFor({
    "pyproject.toml":
      '[project]\nname = "box"\nclassifiers = ["Typing :: Typed"]\n[project.scripts]\nbox = "box:main"\n',
    "box/__init__.py": "def main(): ...\n",
    Dockerfile: 'FROM python\nENTRYPOINT ["gunicorn"]\n',
    "compose.yaml": 'services:\n  box:\n    build: .\n    ports: ["8060:8060"]\n',
  });
  expect(sectionOf(readme, "quickstart")).toMatch(/docker compose up --build[\s\S]*localhost:8060/);
  expect(readme).not.toContain("pip install box");
});

test("a Go program that listens on the port of a flag is a service, and its required variable is a step", async () => {
  const main = `package main
import "net/http"
import "github.com/jessevdk/go-flags"
type Config struct {
  Port int 'long:"port" default:"4181"'
  Salt string 'long:"salt" env:"SALT" description:"Signs the cookies (required)"'
}
func (c *Config) parse() { flags.NewParser(c, flags.Default) }
func main() { http.ListenAndServe(":4181", nil) }
`.replaceAll("'", "`");
  const readme = await readmeFor({ "go.mod": "module example.com/gate\n", "main.go": main });
  expect(sectionOf(readme, "quickstart")).toMatch(/Set `SALT`[\s\S]*go run \.[\s\S]*localhost:4181/);
});

test("one application in a folder gives the project its description, requirements and variables", async () => {
  const readme = await readmeFor({
    "package.json": '{"private":true,"engines":{"node":">=20"},"scripts":{"lint":"eslint"}}',
    "src/Mock.csproj": `<Project Sdk="Microsoft.NET.Sdk.Web"><PropertyGroup><TargetFramework>net8.0</TargetFramework>
<Description>A mock server for signing in</Description></PropertyGroup></Project>`,
    "src/Program.cs": 'var users = Environment.GetEnvironmentVariable("USERS_PATH");\n',
  });
  expect(sectionOf(readme, "description")).toBe("A mock server for signing in.");
  expect(sectionOf(readme, "requirements")).toBe(".NET 8.0.");
  expect(sectionOf(readme, "configuration")).toContain("`USERS_PATH`");
});
