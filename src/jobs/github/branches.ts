import picomatch from "picomatch";
import type { ReleaseLine } from "../../base/release-line.ts";

const BOT_PREFIX = "docvouch/";
const SERIES = String.raw`v?(\d+(?:\.\d+){0,2})(?:\.x){0,2}`;
const LINE_WORD = "(?:releases?|stable|maint|maintenance|support|lts)";

const NUMBERED_LINES = [
  `${LINE_WORD}[-/_](?:[a-z][a-z-]*[-/])?${SERIES}`,
  String.raw`v?(\d+(?:[.-]\d+){0,2})(?:[.-]x)?[-/_]${LINE_WORD}`,
  // A bare number is more often an issue's than a version's.
  String.raw`(?=v|\d+\.)${SERIES}`,
].map((pattern) => new RegExp(`^${pattern}$`, "i"));
const NAMED_LINE = /^(stable|lts)(\/[^/]+)?$/i;

export function docsBranch(base: string): string {
  return BOT_PREFIX + base;
}

export function silenceBranch(base: string): string {
  return `${BOT_PREFIX}silence-in/${base}`;
}

export function portBranch(pull: number, base: string): string {
  return `${BOT_PREFIX}port-${pull}/${base}`;
}

/** The pull request that a branch ports to `base`, if it does. */
export function portedPull(branch: string, base: string): number | undefined {
  const pull = Number(/\d+/.exec(branch)?.[0]);
  return branch === portBranch(pull, base) ? pull : undefined;
}

export function isBotBranch(branch: string): boolean {
  return branch.startsWith(BOT_PREFIX);
}

/** The release line that a branch's name stands for, if it has one of the usual forms. */
export function releaseLineOf(branch: string): ReleaseLine | undefined {
  const series = NUMBERED_LINES.map((pattern) => pattern.exec(branch)?.[1]).find(Boolean);
  if (series) return { branch, series: series.replaceAll("-", ".") };
  return NAMED_LINE.test(branch) ? { branch } : undefined;
}

export interface BranchRules {
  defaultBranch: string;
  /** The `branches` setting. A glob that starts with `!` leaves branches out. */
  branches?: readonly string[];
}

/** Why a branch's docs are not kept; nothing if they are. */
export function whyNotKept(branch: string, { defaultBranch, branches }: BranchRules): string | undefined {
  if (isBotBranch(branch)) return `${branch} is docvouch's own branch.`;
  const wanted = branches?.filter((glob) => !glob.startsWith("!")) ?? [];
  const unwanted = branches?.filter((glob) => /^!./.test(glob)).map((glob) => glob.slice(1)) ?? [];
  const usual = branch === defaultBranch || releaseLineOf(branch) !== undefined;
  const onlyLeavesOut = wanted.length === 0 && unwanted.length > 0;
  const listed = !branches || onlyLeavesOut ? usual : picomatch.isMatch(branch, wanted, { dot: true });
  if (listed && !picomatch.isMatch(branch, unwanted, { dot: true })) return undefined;
  const settings = `.github/docvouch.yml on ${defaultBranch}`;
  return branches
    ? `${branch} does not match "branches" in ${settings}.`
    : `${branch} is neither the default branch nor a release line. List it under "branches" in ${settings} to keep its docs.`;
}

/** The branch whose series shares the most leading numbers with the tag's version. */
export function branchForTag(tag: string, branches: readonly string[]): string | undefined {
  const version = /(?:^|[-/@_])v?(\d+(?:\.\d+)+)/i.exec(tag)?.[1];
  const lines = branches
    .map((branch) => ({ branch, series: seriesOf(branch) ?? "" }))
    .filter(({ series }) => series && `${version}.`.startsWith(`${series}.`));
  return lines.sort((a, b) => b.series.length - a.series.length)[0]?.branch;
}

/** The version numbers that a kept branch's name ends in, whatever its form. */
export function seriesOf(branch: string): string | undefined {
  return releaseLineOf(branch)?.series ?? /[-/_]v?(\d+(?:\.\d+){1,2}|\d+(?=\.x))(?:\.x)?$/.exec(branch)?.[1];
}
