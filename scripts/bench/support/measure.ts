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

/** The most processor time that passes between two turns of the event loop. */
async function longestTurn(work: () => Promise<unknown>): Promise<number> {
  let [longest, done] = [0, false];
  const running = work().finally(() => (done = true));
  while (!done) longest = Math.max(longest, await cpuMilliseconds(() => new Promise(setImmediate)));
  await running;
  return longest;
}

/**
 * Prints what a request costs this process, how long it takes with a database server's share, and how long it keeps
 * other requests waiting.
 * @param work Gives the size of its result in bytes.
 */
export async function reportCost(name: string, work: () => Promise<number>): Promise<void> {
  let bytes = 0;
  const first = await cpuMilliseconds(async () => (bytes = await work()));
  const [costs, waits]: [number[], number[]] = [[], []];
  for (let round = 0; round < 3; round++) {
    const started = performance.now();
    costs.push(await cpuMilliseconds(work));
    waits.push(performance.now() - started);
  }
  const [cost, wait, turn] = [median(costs), median(waits), await longestTurn(work)].map(Math.round);
  console.log(
    `  ${name}: ${cost} ms (first ${Math.round(first)} ms, ${wait} ms by the clock), longest turn ${turn} ms, ${Math.ceil(bytes / 1024)} KB`,
  );
}
