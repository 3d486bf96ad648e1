import { openProject } from "../../src/jobs/project.ts";
import { openWorkTree } from "../../src/repo/open.ts";
import { testContext } from "./context.ts";
import { type Files, scratchFolder, writeFiles } from "./repository.ts";

/** A small project whose files are each about one thing, to search in. */
export const SHOP: Files = {
  "package.json": JSON.stringify({ name: "shop", description: "A web shop." }),
  "src/retry.js": `// The client retries a failed request three times.
export const maxRetries = 3;

/** Waits twice as long after each failed attempt. */
export function backoffDelay(attempt) {
  return 100 * 2 ** attempt;
}
`,
  "src/invoice.js": `/** Adds the sales tax to the price of an order. */
export function invoiceTotal(order, taxRate) {
  return order.price * (1 + taxRate);
}
`,
  "src/thumbnail.js": `/** Shrinks a photo so that it fits a small square. */
export function thumbnail(photo, side) {
  return photo.resize(side, side);
}
`,
  "docs/login.md": "# Signing in\n\nCustomers sign in with a password.\nA session expires after thirty minutes.\n",
};

export async function openFiles(files: Files, context = testContext()) {
  return openProject(await openWorkTree(writeFiles(scratchFolder(), files)), context);
}
