#!/usr/bin/env node
import { runCompiledCheck } from "./compiled.ts";

if (process.argv[2] !== "check" || !runCompiledCheck()) await import("./all-commands.ts");
