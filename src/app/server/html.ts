import { createHash } from "node:crypto";
import type { Reply } from "./http.ts";

/** Markup that is safe to send. Any other value in a template is escaped. */
export class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

export type Part = Html | string | number | false | null | undefined | readonly Part[];

export function html(strings: TemplateStringsArray, ...parts: Part[]): Html {
  return new Html(String.raw({ raw: strings }, ...parts.map(render)));
}

function render(part: Part): string {
  if (part instanceof Html) return part.markup;
  if (Array.isArray(part)) return part.map(render).join("");
  return part || part === 0 ? String(part).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`) : "";
}

const STYLE = `
:root { color-scheme: light dark; --muted: light-dark(#59636e, #9198a1); --rule: light-dark(#d1d9e0, #3d444d); }
body { font: 14px/1.5 system-ui, sans-serif; max-width: 76rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.5rem; margin: 0; }
h2 { font-size: 1.1rem; margin: 2rem 0 0.5rem; }
a { color: light-dark(#0969da, #4493f8); }
section { overflow-x: auto; }
table { border-collapse: collapse; width: 100%; }
th, td { border-bottom: 1px solid var(--rule); padding: 0.4rem 1rem 0.4rem 0; text-align: left; vertical-align: baseline; }
th, small, .muted { color: var(--muted); font-weight: normal; }
td small { display: block; max-width: 34rem; overflow-wrap: anywhere; font-size: inherit; }
time, .state { white-space: nowrap; }
input, button { font: inherit; padding: 0.15rem 0.7rem; }
.state { font-weight: 600; }
.proposed, .running { color: light-dark(#1a7f37, #3fb950); }
.retrying { color: light-dark(#9a6700, #d29922); }
.failed { color: light-dark(#d1242f, #f85149); }
`;

const STYLE_HASH = createHash("sha256").update(STYLE).digest("base64");

/** A whole page. It runs no script and loads nothing. */
export function page(title: string, content: Html, options: { status?: number; refreshSeconds?: number } = {}): Reply {
  const { status = 200, refreshSeconds } = options;
  const { markup } = html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
${refreshSeconds && html`<meta http-equiv="refresh" content="${refreshSeconds}">`}
<title>${title}</title>
<link rel="icon" href="data:,">
<style>${new Html(STYLE)}</style>
<main><h1>${title}</h1>${content}</main>
</html>`;
  const policy = `default-src 'none'; style-src 'sha256-${STYLE_HASH}'; img-src data:; frame-ancestors 'none'`;
  return {
    status,
    body: markup,
    headers: {
      "content-type": "text/html; charset=utf-8",
      "content-security-policy": policy,
      "referrer-policy": "same-origin",
    },
  };
}
