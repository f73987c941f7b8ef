import { setTimeout as sleep } from "node:timers/promises";

/** Pauses between rounds. A ring is remembered, so mail that arrives during a round does not wait for the next poll. */
export class Alarm {
  private rung = new AbortController();

  constructor(private readonly stopping: AbortSignal) {
    stopping.addEventListener("abort", () => this.ring());
  }

  ring(): void {
    this.rung.abort();
  }

  /** Ends early on a ring or a stop. */
  async wait(seconds: number): Promise<void> {
    if (this.stopping.aborted) return;
    await sleep(1000 * seconds, undefined, { signal: this.rung.signal }).catch(() => undefined);
    this.rung = new AbortController();
  }

  /** Ends early only on a stop. */
  async sleep(seconds: number): Promise<void> {
    await sleep(1000 * seconds, undefined, { signal: this.stopping }).catch(() => undefined);
  }
}
