import type { Lane } from "./engine.ts";

/** Lends each lane to one borrower at a time: the highest priority first, then in the order in which they asked. */
export class LanePool {
  readonly #free: Lane[];
  readonly #waiting: { priority: number; lend(lane: Lane): void }[] = [];

  constructor(lanes: readonly Lane[]) {
    this.#free = [...lanes];
  }

  async borrow<Result>(priority: number, use: (lane: Lane) => Promise<Result>): Promise<Result> {
    const lane = await new Promise<Lane>((lend) => {
      this.#waiting.splice(this.#waiting.findLastIndex((other) => other.priority >= priority) + 1, 0, {
        priority,
        lend,
      });
      this.#lendSoon();
    });
    try {
      return await use(lane);
    } finally {
      this.#free.push(lane);
      this.#lendSoon();
    }
  }

  /** Not at once, so that requests which are made together are ranked together. */
  #lendSoon(): void {
    setImmediate(() => {
      // The lane that was used last is taken first, since it most likely holds the shared prefix.
      const lane = this.#waiting.length > 0 && this.#free.pop();
      if (lane) this.#waiting.shift()?.lend(lane);
    });
  }
}
