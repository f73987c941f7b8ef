// `maintbot parse` of one mail, against a process that only imports mailparser.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseNotice } from "./support/built-parser.js";
import { type Cost, costOfNode, costOfParse } from "./support/child.js";
import { mailsIn } from "./support/mails.js";
import { median, reportRatio } from "./support/measure.js";

const RUNS = 31;

const notices: Buffer[] = [];
for (const mail of mailsIn(process.argv[2])) if ((await parseNotice(mail)).readings.length > 0) notices.push(mail);

const folder = mkdtempSync(join(tmpdir(), "maintbot-bench-"));
try {
  const pairs = Array.from({ length: RUNS }, (_, run) => {
    writeFileSync(join(folder, "notice.eml"), notices[Math.floor((run * notices.length) / RUNS)] ?? "");
    const baseline = costOfNode(["--input-type=module", "--eval", 'import "mailparser"']);
    return { baseline, parse: costOfParse(folder, "notice.eml") };
  });
  const report = (label: string, measure: keyof Cost): void => {
    const [baseline, parse] = (["baseline", "parse"] as const).map((side) =>
      median(pairs.map((pair) => pair[side][measure])).toFixed(0),
    );
    const ratio = median(pairs.map((pair) => pair.parse[measure] / pair.baseline[measure]));
    reportRatio(`${label}, parse ${parse} ms / import ${baseline} ms`, ratio, 1.5);
  };
  report("elapsed", "wallMilliseconds");
  report("CPU", "cpuMilliseconds");
} finally {
  rmSync(folder, { recursive: true });
}
