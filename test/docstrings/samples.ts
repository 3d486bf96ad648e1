/** Files as they should be after the job. A line that starts with `+` is one that it adds. */
export const SAMPLES = {
  "dock.js": `#!/usr/bin/env node
// café

+/**
+ * Moors a boat.
+ *
+ * @param size The berth.
+ * @param rest The berth.
+ * @returns The rope.
+ * @throws {RangeError} If \`size < 0\`.
+ */
// eslint-disable-next-line complexity
export async function dock(size = 1, { quiet } = {}, ...rest) {
  if (size < 0) throw new RangeError("negative");
  const inner = () => { throw new TypeError("inner"); };
  try { throw new SyntaxError("caught"); } catch {}
  return size;
}

+/** Moors a boat. */
export const ring = () => { bell(); };
export const one = () => {}, two = () => {};
function hidden() {}
+/** A harbour. */
export const Buoy = class {};

/** Kept as it is. */

export function kept() {}

+/** A harbour. */
export class Port {
	constructor() {}
+	/**
+	 * Moors a boat.
+	 *
+	 * @yields The rope.
+	 */
	*ships() { yield 1; }
+	/** Moors a boat. */
	get depth() { return 1; }
	set depth(metres) {}
	#secret() {}
}
`,
  "dock.ts": `// café

+/**
+ * Moors a boat.
+ *
+ * @param name - The berth.
+ */
export function hail(name: string): void;
export function hail(name: string, times: number): void;
export function hail(name: string, times?: number): void {}

export function named(a: string): void;
/** One overload is enough. */
export function named(a: number): void;
export function named(a: unknown): void {}

+/** A harbour. */
@Component({})
export class Port extends Base {
+  /**
+   * Moors a boat.
+   *
+   * @throws \`Error\` if the tide ebbs.
+   */
  @Input()
  @Other()
  async open(): Promise<void> {
    await tide();
    throw new Error("closed");
  }
  override close(): void {}
  private drain(): void {}
}

/** Has a documented member. */
export interface Quay {
  /** Ties up. */
  tie(): void;
}

/** Inherits a member's doc. */
export class Pier implements Quay {
  tie(): void {}
}

+/** A harbour. */
export enum Side { Port }
+/** A harbour. */
export type Knots = number;
+/** A harbour. */
export class Tiny { inline(): void {} }
`,
  "dock.py": `# café
import typing

@cache
def dock(size: int, /, *boats, quiet=False, **extra) -> int:  # noqa: C901
+    """Moor a boat.
+
+    Args:
+        size: The berth.
+        *boats: The berth.
+        quiet: The berth.
+        **extra: The berth.
+
+    Returns:
+        The rope.
+
+    Raises:
+        ValueError: If \`size < 0\`.
+    """
    # A comment in the body.
    if size < 0:
        raise ValueError("negative")
    return size

def typed():
    # type: () -> None
+    """Moor a boat."""
    f"{not_a_docstring}"

@typing.overload
def hail(): ...
def hail():
+    """Moor a boat."""
    pass

@click.command()
def main():
    pass

class Port:
+	"""A harbour."""
+
	class Quay(Base):
+		"""A harbour."""
+
		async def ships(
			self,
		):
+			"""Moor a boat.
+
+			Yields:
+			    The rope.
+			"""
			yield 1

		def __len__(self):
			return 0

		def _private(self):
			pass

def kept():
    r'''Keep this.'''
`,
  "dock.go": `// café

package dock

+// Port is a harbour.
type Port struct{}

type (
+	// Quay is a harbour.
	Quay int
+	// Wharf is a harbour.
	Wharf = Quay
)

// These are documented together.
type (
	Pier int
)

+// Dock moors a boat. It returns an error if size < 0.
+//
//go:noinline
func (p *Port) Dock(size int) (int, error) {
	if size < 0 {
		return 0, errors.New("negative")
	}
	return size, nil
}

var x = 1 // Not a doc comment.
+// Ring moors a boat.
func Ring() {}

// Kept is kept.
func Kept() {}

func hidden() {}
`,
  "dock.rs": `// café

+/// A harbour.
#[derive(Debug)]
pub struct Port;

#[derive(Parser)]
pub struct Options;

impl Port {
    // A plain comment.
+    /// Moors a boat.
+    ///
+    /// # Errors
+    ///
+    /// Returns an error if the tide ebbs.
+    ///
+    /// # Panics
+    ///
+    /// Panics if \`!(size > 0)\`.
    #[inline]
    pub fn dock(&self, size: i32) -> Result<i32, String> {
        assert!(size > 0, "too small");
        Ok(size)
    }

    pub(crate) fn inside(&self) {}
}

impl Default for Port {
    fn default() -> Self { Port }
}

#[doc = "Kept."]
pub fn attributed() {}

/// Kept.
#[inline]
pub fn kept() {}
`,
  "Port.java": `// café
import java.io.IOException;

+/** A harbour. */
@SuppressWarnings("all")
public class Port {
  public Port() {}

+  /**
+   * Moors a boat.
+   *
+   * @param size the berth
+   * @param boats the berth
+   * @return the rope
+   * @throws IOException if the tide ebbs
+   * @throws IllegalArgumentException if {@code size < 0}
+   */
  @SafeVarargs
  public final <T> int dock(int size, T... boats) throws IOException {
    if (size < 0) {
      throw new IllegalArgumentException();
    }
    return size;
  }

+  /** Moors a boat. */
  public void dock() {}

  @Override
  public String toString() { return ""; }

  /** Kept. */

  public void kept() {}

  @SuppressWarnings("all") /** Kept too. */
  public void late() {}

  void inside() {}

+  /** A harbour. */
  public interface Quay {
+    /** Moors a boat. */
    void tie();
  }
}
`,
};
