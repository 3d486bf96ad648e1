import type { Checkout, Setup } from "../setup.ts";

function build({ workspace }: Checkout): string[] {
  return workspace?.ecosystem === "cmake" ? ["cmake -B build", "cmake --build build"] : [];
}

export const setup: Setup = { isPublished: () => false, install: build };
