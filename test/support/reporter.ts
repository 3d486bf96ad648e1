import type { Reporter } from "../../src/base/reporter.ts";

export const silentReporter: Reporter = { step() {}, notice() {}, progress() {} };
