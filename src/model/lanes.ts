import type { Lane } from "./engine.ts";

/** Lends each lane to one borrower at a time, in the order in which they asked. */
export class LanePool {
  readonly #free: Lane[];
  readonly #waiting: ((lane: Lane) => void)[] = [];

  constructor(lanes: readonly Lane[]) {
    this.#free = [...lanes];
  }

  async borrow<Result>(use: (lane: Lane) => Promise<Result>): Promise<Result> {
    // The lane that was used last is taken first, since it most likely holds the shared prefix.
    const lane = this.#free.pop() ?? (await new Promise<Lane>((resolve) => this.#waiting.push(resolve)));
    try {
      return await use(lane);
    } finally {
      const next = this.#waiting.shift();
      if (next) next(lane);
      else this.#free.push(lane);
    }
  }
}
