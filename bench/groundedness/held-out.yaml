# Model-written evidence with model-labelled sentences. Never tune the checks on these.
- file: src/thumbnail.py
  names: [make_thumbnail, size, path]
  text: |
    def make_thumbnail(path, size=128):
        """Scale an image so that its longest side is size pixels, keeping the aspect ratio.

        The original file is never modified. Animated images keep only their first frame.
        """
  supported:
    - "`make_thumbnail` scales an image so that its longest side is `size` pixels."
    - "It keeps the aspect ratio and does not modify the original file."
    - "Only the first frame of an animated image is kept."
    - "`make_thumbnail` resizes an image while preserving its aspect ratio."
    - "The default `size` is 128 pixels."
  unsupported:
    - "`make_thumbnail` scales an image so that its shortest side is `size` pixels."
    - "It modifies the original file."
    - "Animated images keep all of their frames."
    - "`make_thumbnail` crops an image to a square of `size` pixels."
    - "The default `size` is 256 pixels."
- file: src/args.rs
  names: [--hidden, --depth, --json, --follow]
  text: |
    --hidden: include hidden files and directories
    --depth: do not descend more than this many directories
    --json: print each match as a JSON object
    --follow: follow symbolic links
  supported:
    - "Use `--hidden` to include hidden files and directories."
    - "`--json` prints every match as a JSON object."
    - "`--depth` limits how many directories the search descends."
    - "With `--follow`, symbolic links are followed."
    - "`--hidden` includes hidden files, and `--follow` follows symbolic links."
  unsupported:
    - "`--hidden` excludes hidden files and directories."
    - "`--follow` prints each match as a JSON object."
    - "`--json` reads the patterns from a JSON file."
    - "`--follow` deletes symbolic links."
    - "Symbolic links are followed by default."
- file: pyproject.toml
  names: [csvdiff]
  text: |
    name: csvdiff
    description: Compare two CSV files by key column and report added, removed and changed rows
  supported:
    - "`csvdiff` compares two CSV files by a key column."
    - "It reports the rows that were added, removed or changed."
    - "`csvdiff` is a tool that shows which rows differ between two CSV files."
    - "`csvdiff` compares two CSV files and lists added, removed and changed rows."
  unsupported:
    - "`csvdiff` merges two CSV files by key column."
    - "`csvdiff` compares two Excel files by key column."
    - "It reports added, removed and changed columns."
    - "`csvdiff` removes changed rows from CSV files."
    - "`csvdiff` compares CSV files in parallel."
- file: src/queue.ts
  names: [enqueue, job, priority]
  text: |
    enqueue(job: Job, priority = 0): number {
      if (this.closed) throw new Error("queue is closed");
      this.jobs.push({ job, priority });
      this.jobs.sort((a, b) => b.priority - a.priority);
      return this.jobs.length;
    }
  supported:
    - "Adds `job` to the queue and returns the number of jobs."
    - "Throws an error if the queue is closed."
    - "Adds a job to the queue, sorted by priority."
    - "Queues `job` with the given `priority`."
  unsupported:
    - "Removes `job` from the queue."
    - "Closes the queue and returns its length."
    - "Runs the job with the highest priority."
    - "Throws an error if the queue is full."
    - "Adds a job to the queue and returns its identifier."
- file: limiter/limiter.go
  names: [Limiter, Allow, Wait]
  text: |
    // Limiter hands out tokens at a fixed rate. It is safe for use by several goroutines.
    type Limiter struct {
    // Allow takes a token if one is free, and reports whether it did. It never blocks.
    func (l *Limiter) Allow() bool {
    // Wait blocks until a token is free or the context is cancelled.
    func (l *Limiter) Wait(ctx context.Context) error {
  supported:
    - "`Limiter` hands out tokens at a fixed rate."
    - "`Wait` blocks until a token becomes free or the context is cancelled."
    - "`Allow` takes a free token without blocking."
    - "Several goroutines can safely share a `Limiter`."
    - "`Allow` reports whether it took a token."
  unsupported:
    - "`Allow` blocks until a token is free."
    - "`Limiter` is not safe for use by several goroutines."
    - "`Limiter` hands out tokens at a random rate."
    - "`Wait` never blocks."
    - "`Wait` cancels the context when a token is free."
- file: .env.example
  names: [SMTP_HOST, MAIL_FROM, DIGEST_HOUR]
  text: |
    SMTP_HOST: the mail server that sends notifications
    MAIL_FROM: the sender address of every email
    DIGEST_HOUR: hour of the day, in UTC, at which the digest is sent (default 6)
  supported:
    - "Notifications are sent through the mail server in `SMTP_HOST`."
    - "`MAIL_FROM` sets the sender address of every email."
    - "The digest is sent at `DIGEST_HOUR`, in UTC."
    - "`DIGEST_HOUR` defaults to 6."
  unsupported:
    - "`MAIL_FROM` is the recipient address of every email."
    - "`DIGEST_HOUR` is the hour, in local time, at which the digest is sent."
    - "`SMTP_HOST` is the sender address of every email."
    - "The digest is sent every hour."
    - "`SMTP_HOST` is required."
- file: src/main/java/org/acme/Zipper.java
  names: [Zipper, extract, add]
  text: |
    /** Reads and writes ZIP archives as streams, without temporary files. */
    public class Zipper {
    /** Extracts every entry into the target directory. Entries whose path leaves the directory are rejected. */
    public void extract(Path target) throws IOException {
  supported:
    - "`Zipper` reads and writes ZIP archives as streams."
    - "It uses no temporary files."
    - "`extract` unpacks all entries into the target directory."
    - "`extract` rejects entries whose path would leave the target directory."
  unsupported:
    - "`Zipper` writes ZIP archives to temporary files."
    - "`Zipper` reads and writes encrypted ZIP archives."
    - "`extract` accepts entries whose path leaves the directory."
    - "`extract` deletes the target directory."
    - "`Zipper` reads and writes TAR archives as streams."
- file: docs/sync.md
  names: [sync, --force]
  text: |
    The sync command uploads local notes that changed since the last run, then downloads remote ones.
    When both copies of a note changed, sync keeps both and marks the local one as a conflict.
    With --force, the local copy always wins.
  supported:
    - "`sync` first uploads the local notes that changed, and then downloads remote ones."
    - "If both copies of a note have changed, both are kept."
    - "`--force` makes the local copy win."
    - "A note that changed on both sides is marked as a conflict."
  unsupported:
    - "With `--force`, the remote copy always wins."
    - "`sync` downloads local notes and uploads remote ones."
    - "When both copies of a note changed, `sync` merges them."
    - "`sync` uploads every local note on each run."
    - "`sync` encrypts local notes before it uploads them."
- file: src/app.ts
  names: [src/routes, src/db, src/auth]
  text: |
    src/routes: maps HTTP requests to handlers; imports src/auth and src/db
    src/auth: verifies session cookies
    src/db: runs SQL queries against PostgreSQL
  supported:
    - "`src/routes` maps HTTP requests to handlers, using `src/auth` and `src/db`."
    - "`src/auth` checks session cookies, and `src/db` runs SQL queries against PostgreSQL."
    - "Queries to PostgreSQL go through `src/db`."
    - "Session cookies are verified in `src/auth`."
  unsupported:
    - "`src/db` verifies session cookies."
    - "`src/auth` stores session cookies in PostgreSQL."
    - "`src/db` imports `src/routes`."
    - "`src/db` runs SQL queries against MySQL."
- file: util/duration.py
  names: [format_duration, seconds]
  text: |
    def format_duration(seconds):
        minutes, seconds = divmod(int(seconds), 60)
        hours, minutes = divmod(minutes, 60)
        return f"{hours}:{minutes:02}:{seconds:02}"
  supported:
    - "Formats a duration as hours, minutes and seconds."
    - "Converts `seconds` to a string of hours, minutes and seconds."
    - "Returns the duration formatted as hours, minutes and seconds."
  unsupported:
    - "Parses a duration from hours, minutes and seconds."
    - "Formats a duration as days, hours and minutes."
    - "Waits for the given number of seconds."
    - "Returns the current time in hours and minutes."
