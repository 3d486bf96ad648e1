# Model-written evidence with model-labelled sentences. The checks were tuned on these.
- file: src/prune.ts
  names: [pruneLogs, maxAgeDays, folder]
  text: |
    /** Deletes log files older than maxAgeDays from a folder. Returns how many were deleted. Subfolders are not searched. */
    export async function pruneLogs(folder: string, maxAgeDays = 30): Promise<number> {
  supported:
    - "`pruneLogs` removes log files that are older than `maxAgeDays` and returns the number it removed."
    - "It does not search subfolders."
    - "Use `pruneLogs` to clear old log files out of a folder."
    - "`maxAgeDays` defaults to 30."
    - "Only the folder itself is searched, not its subfolders."
  unsupported:
    - "`pruneLogs` deletes log files newer than `maxAgeDays`."
    - "It searches subfolders for log files."
    - "`pruneLogs` compresses log files older than `maxAgeDays`."
    - "`maxAgeDays` defaults to 60."
    - "`pruneLogs` returns the names of the deleted log files."
- file: cmd/root.go
  names: [--port, --quiet, --config, --watch]
  text: |
    --port: port that the server listens on (default 8080)
    --quiet: suppress all output except errors
    --config: path to the YAML configuration file
    --watch: restart the server when a source file changes
  supported:
    - "Pass `--watch` to restart the server whenever a source file changes."
    - "The server listens on port 8080 unless `--port` is given."
    - "`--quiet` hides everything but errors."
    - "`--config` points to the YAML configuration file."
    - "`--port` sets the port to listen on, and `--quiet` suppresses all output except errors."
  unsupported:
    - "`--quiet` restarts the server when a source file changes."
    - "`--watch` restarts the server when the configuration file changes."
    - "`--quiet` suppresses errors."
    - "`--config` is the path to the JSON configuration file."
    - "`--config` sets the port that the server listens on."
- file: package.json
  names: [linkrot]
  text: |
    name: linkrot
    description: Find broken links in Markdown and HTML files
    keywords: links, checker, markdown, cli
  supported:
    - "`linkrot` finds broken links in Markdown and HTML files."
    - "`linkrot` is a command-line tool that checks Markdown and HTML files for broken links."
    - "`linkrot` detects dead links in Markdown and HTML documents."
    - "It scans HTML and Markdown files for links that are broken."
  unsupported:
    - "`linkrot` fixes broken links in Markdown and HTML files."
    - "`linkrot` converts Markdown files to HTML."
    - "`linkrot` finds broken links in Markdown, HTML and PDF files."
    - "`linkrot` is a fast checker for broken links."
    - "`linkrot` finds broken images in Markdown and HTML files."
- file: shop/cart.py
  names: [total, items, discount]
  text: |
    def total(items, discount=0):
        if not items:
            raise ValueError("cart is empty")
        subtotal = sum(item.price * item.quantity for item in items)
        return round(subtotal * (1 - discount), 2)
  supported:
    - "Returns the total price of the items after the discount."
    - "Raises an error if the cart is empty."
    - "Computes the rounded total of `items`, with `discount` applied."
    - "Sums the price times the quantity of each item."
  unsupported:
    - "Returns the total price of the items including tax."
    - "Returns zero if the cart is empty."
    - "Removes the discount from each item in the cart."
    - "Sorts the items by price and quantity."
    - "Saves the total price of the items to the database."
- file: src/retry.rs
  names: [Backoff, with_jitter, max_attempts]
  text: |
    /// Retries a failed operation, doubling the delay after each attempt.
    /// Gives up after `max_attempts` and returns the last error.
    pub struct Backoff {
    /// Adds a random offset to each delay, so that clients do not retry at the same moment.
    pub fn with_jitter(self) -> Self {
  supported:
    - "`Backoff` retries an operation that fails and doubles the delay each time."
    - "After `max_attempts` it gives up and returns the last error."
    - "`with_jitter` adds a random offset to every delay."
    - "Call `with_jitter` to keep clients from retrying at the same moment."
    - "The wait between attempts doubles."
  unsupported:
    - "`Backoff` halves the delay after each attempt."
    - "After `max_attempts` it returns the first error."
    - "`with_jitter` makes clients retry at the same moment."
    - "`Backoff` never gives up on a failed operation."
    - "`with_jitter` doubles the delay after each attempt."
- file: action.yml
  names: [days, label, dry-run]
  text: |
    description: Labels pull requests that have had no review for some days
    days: number of days without a review before the label is added (default 3)
    label: the label to add
    dry-run: log what would be labelled, without changing anything
  supported:
    - "This action adds a label to pull requests that have had no review for some days."
    - "With `dry-run`, it only logs what would be labelled."
    - "`days` sets how many days a pull request can go without a review before it is labelled."
    - "`label` names the label that is added."
  unsupported:
    - "This action closes pull requests that have had no review for some days."
    - "This action labels pull requests that have had a review."
    - "`days` is the number of hours without a review before the label is added."
    - "`label` is the label to remove."
    - "It labels issues that have had no review for some days."
- file: src/main/java/io/acme/TokenCache.java
  names: [TokenCache, get, invalidate]
  text: |
    /** Keeps access tokens in memory until they expire. This class is not thread-safe. */
    public final class TokenCache {
    /** Returns the token for the client, or null if it has expired. */
    public Token get(String clientId) {
    /** Forgets every token of the client. */
    public void invalidate(String clientId) {
  supported:
    - "`TokenCache` holds access tokens in memory until they expire."
    - "`get` returns null when the client's token has expired."
    - "`TokenCache` is not thread-safe."
    - "`invalidate` discards all of a client's tokens."
  unsupported:
    - "`TokenCache` is thread-safe."
    - "`TokenCache` keeps access tokens on disk until they expire."
    - "`get` throws an exception if the token has expired."
    - "`invalidate` returns the token for the client."
    - "`get` refreshes the token of the client if it has expired."
- file: src/index.js
  names: [src/parser, src/render, src/cli]
  text: |
    src/cli: reads the arguments and prints the result; imports src/parser and src/render
    src/parser: turns a template into a syntax tree
    src/render: walks the syntax tree and writes HTML
  supported:
    - "`src/parser` turns a template into a syntax tree, which `src/render` walks to write HTML."
    - "`src/cli` reads the arguments and depends on `src/parser` and `src/render`."
    - "Templates are parsed into a syntax tree and then rendered as HTML."
    - "`src/render` produces HTML from the syntax tree."
  unsupported:
    - "`src/render` turns a template into a syntax tree."
    - "`src/parser` imports `src/cli`."
    - "`src/parser` turns a syntax tree into a template."
    - "`src/cli` caches the syntax tree between runs."
- file: internal/store/migrate.go
  names: [Migrate, DATABASE_URL]
  text: |
    // Migrate applies pending migrations in the order of their file names.
    // Each migration runs in its own transaction, which is rolled back if it fails.
    // The connection string is read from DATABASE_URL.
    func Migrate(ctx context.Context, dir string) error {
  supported:
    - "`Migrate` applies pending migrations in file name order."
    - "A migration that fails is rolled back."
    - "Set `DATABASE_URL` to the connection string."
    - "Every migration gets a transaction of its own."
    - "Migrations are applied one at a time, ordered by file name, each inside a transaction."
  unsupported:
    - "`Migrate` applies pending migrations in reverse order of their file names."
    - "All migrations run in a single transaction."
    - "The connection string is written to `DATABASE_URL`."
    - "`Migrate` rolls back pending migrations."
    - "A migration that fails is retried."
- file: lib/slug.js
  names: [slugify, text, separator]
  text: |
    export function slugify(text, separator = "-") {
      return text.toLowerCase().trim().replace(/[^a-z0-9]+/g, separator);
    }
  supported:
    - "Converts `text` to a lower-case slug."
    - "Trims `text`, converts it to lower case and replaces other characters with `separator`."
    - "Turns a string into a slug, joined by `separator`."
  unsupported:
    - "Converts `text` to upper case."
    - "Splits `text` into a list of words."
    - "Checks whether `text` is a slug."
    - "Returns the length of the trimmed text."
