// How time and memory grow with the number of circuits in one notice.
import { readFileSync } from "node:fs";
import { GCProfiler, getHeapStatistics } from "node:v8";
import { parseNotice } from "./support/built-parser.js";
import { mailWith } from "./support/mails.js";
import { cpuMilliseconds, median, reportRatio } from "./support/measure.js";

const [FEW, MANY] = [500, 5000];
const CIRCUITS_A_ROUND = 20_000;
const ROUNDS = 7;
/** Linear growth gives 1, and quadratic growth 10. */
const MOST_GROWTH = 2;

const LAYOUTS = [
  { name: "HTML table", type: "text/html", fixture: "notice.html" },
  { name: "text lines", type: "text/plain", fixture: "notice.txt" },
  { name: "calendar", type: "text/calendar", fixture: "notice.ics" },
];

/** The fixture with its two circuits' lines replaced by `count` like them. */
function withCircuits(fixture: string, count: number): Buffer {
  const source = readFileSync(new URL(`../../test/fixtures/input/${fixture}`, import.meta.url), "utf8");
  const repeated = (_both: string, line: string): string =>
    Array.from({ length: count }, (_, index) => line.replace(/\d{5}/, String(10_000 + index))).join("");
  return Buffer.from(source.replace(/^(.*FLF\/ETH.*\n){2}/m, repeated));
}

/** All that the work put on the heap, collected or not: a bound on its peak that does not depend on timing. */
async function bytesAllocated(work: () => Promise<unknown>): Promise<number> {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  await work();
  const grown = getHeapStatistics().used_heap_size - before;
  return profiler
    .stop()
    .statistics.map(
      ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
    )
    .reduce((sum, freed) => sum + freed, grown);
}

async function costOf(mail: Buffer, circuits: number): Promise<{ milliseconds: number; mebibytes: number }> {
  const found = (await parseNotice(mail)).readings[0]?.circuits.length;
  if (found !== circuits) throw new Error(`${found} of ${circuits} circuits were read.`);
  const repeats = CIRCUITS_A_ROUND / circuits;
  const round = async (): Promise<void> => {
    for (let done = 0; done < repeats; done++) await parseNotice(mail);
  };
  const times: number[] = [];
  while (times.length < ROUNDS) times.push(await cpuMilliseconds(round));
  return { milliseconds: median(times) / repeats, mebibytes: (await bytesAllocated(round)) / repeats / 2 ** 20 };
}

for (const { name, type, fixture } of LAYOUTS) {
  const many = await costOf(mailWith(type, withCircuits(fixture, MANY)), MANY);
  const few = await costOf(mailWith(type, withCircuits(fixture, FEW)), FEW);
  console.log(
    `  ${name}, ${MANY} circuits: ${many.milliseconds.toFixed(0)} ms, ${many.mebibytes.toFixed(0)} MiB allocated`,
  );
  const growth = (measure: keyof typeof few): number => many[measure] / MANY / (few[measure] / FEW);
  reportRatio(`  time a circuit, at ${MANY} / at ${FEW}`, growth("milliseconds"), MOST_GROWTH);
  reportRatio(`  memory a circuit, at ${MANY} / at ${FEW}`, growth("mebibytes"), MOST_GROWTH);
}
