/** What the work gives within `milliseconds`, or null. The work goes on either way. */
export async function within<Result>(milliseconds: number, work: Promise<Result>): Promise<Result | null> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<null>((resolve) => (timer = setTimeout(resolve, milliseconds, null)));
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

/** Work that goes on after its request was answered, and that a shutdown waits for. */
export class Pending {
  private readonly running = new Set<Promise<unknown>>();

  track<Result>(work: Promise<Result>): Promise<Result> {
    this.running.add(work);
    return work.finally(() => this.running.delete(work));
  }

  async settled(): Promise<void> {
    await Promise.allSettled(this.running);
  }
}
