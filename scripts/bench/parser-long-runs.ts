// Whether any pattern backtracks: the cost of a long run of one thing must grow in step with its length.
import { readFileSync } from "node:fs";
import { parseNotice } from "./support/built-parser.js";
import { cpuMilliseconds, reportRatio } from "./support/measure.js";

const [SHORT, LONG] = [8000, 64_000];
/** Linear growth gives 1, and quadratic growth 8. */
const MOST_GROWTH = 3;
/** Below this, a collection of garbage is enough to upset the ratio. */
const LEAST_MILLISECONDS = 5;
const UNITS = [" ", "\n", "a", "1", "1 ", "1:", "a-", "a@", "=", "<", "(", "> ", '"'];
const PLACES = [
  { name: "a subject", fixture: "notice.eml", before: "FLF-204817" },
  { name: "a line of text", fixture: "notice.txt", before: "16 March" },
  { name: "a table cell", fixture: "notice.html", before: "FLF/ETH" },
  { name: "a calendar property", fixture: "notice.ics", before: "Splice" },
];

for (const { name, fixture, before } of PLACES) {
  const source = readFileSync(new URL(`../../test/fixtures/input/${fixture}`, import.meta.url), "utf8");
  const costOf = async (unit: string, length: number): Promise<number> => {
    const notice = Buffer.from(source.replace(before, `${unit.repeat(length / unit.length)} ${before}`));
    const once = (): Promise<number> => cpuMilliseconds(() => parseNotice(notice));
    return Math.max(LEAST_MILLISECONDS, Math.min(await once(), await once())) / length;
  };
  let worst = { unit: "", growth: 0 };
  for (const unit of UNITS) {
    const growth = (await costOf(unit, LONG)) / (await costOf(unit, SHORT));
    if (growth > worst.growth) worst = { unit, growth };
  }
  reportRatio(
    `${name}, time a character at ${LONG} / at ${SHORT}, worst for ${JSON.stringify(worst.unit)}`,
    worst.growth,
    MOST_GROWTH,
  );
}
