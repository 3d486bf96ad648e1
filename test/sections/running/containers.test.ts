import { describe, expect, test } from "vitest";
import { DOCKERFILE, node } from "../../support/services.ts";
import { sectionFor } from "../../support/update.ts";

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

test("an image that copies the README is offered while that is being written", async () => {
  const files = { ...node(), Dockerfile: `${DOCKERFILE}COPY README.md .\n` };
  expect(await sectionFor("quickstart", files)).toContain("docker build");
});
