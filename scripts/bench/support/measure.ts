/** Processor time, which other work on the machine disturbs far less than it does the clock. */
export async function cpuMilliseconds(work: () => Promise<unknown>): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}

export function percentile(values: readonly number[], rank: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * rank) / 100) - 1] ?? NaN;
}

/** Prints a ratio beside its target. A miss makes the benchmark exit with 1. */
export function reportRatio(label: string, ratio: number, most: number): void {
  const met = ratio <= most;
  console.log(`  ${label}: ${ratio.toFixed(2)} (target: at most ${most}) ${met ? "met" : "MISSED"}`);
  if (!met) process.exitCode = 1;
}
