import type { Command } from "commander";

export function addDocstrings(_program: Command): void {}
