import type { Command } from "commander";

export function addAsk(_program: Command): void {}
