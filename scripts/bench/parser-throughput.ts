// A full parse of a folder of mails, against mailparser's simpleParser alone with its default options.
import { simpleParser } from "mailparser";
import { parseNotice } from "./support/built-parser.js";
import { asDelivered } from "./support/delivered.js";
import { mailsIn } from "./support/mails.js";
import { cpuMilliseconds, median, reportRatio } from "./support/measure.js";

const WARM_UP_ROUNDS = 2;
const ROUNDS = 21;
const LEAST_MAILS_A_ROUND = 500;

async function millisecondsEach(mails: readonly Buffer[], parse: (mail: Buffer) => Promise<unknown>): Promise<number> {
  const repeats = Math.ceil(LEAST_MAILS_A_ROUND / mails.length);
  const total = await cpuMilliseconds(async () => {
    for (let done = 0; done < repeats; done++) for (const mail of mails) await parse(mail);
  });
  return total / repeats / mails.length;
}

async function measure(label: string, mails: readonly Buffer[]): Promise<void> {
  const rounds: { baseline: number; full: number }[] = [];
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    const baseline = await millisecondsEach(mails, (mail) => simpleParser(mail));
    const full = await millisecondsEach(mails, parseNotice);
    if (round >= 0) rounds.push({ baseline, full });
  }
  let notices = 0;
  for (const mail of mails) if ((await parseNotice(mail)).readings.length > 0) notices++;
  const kibibytes = mails.reduce((sum, mail) => sum + mail.length, 0) / mails.length / 1024;
  const cost = (side: "baseline" | "full"): string => median(rounds.map((round) => round[side])).toFixed(2);
  console.log(
    `  ${label}: ${mails.length} mails of ${kibibytes.toFixed(1)} KiB on average, ${notices} read as notices`,
  );
  const ratio = median(rounds.map(({ baseline, full }) => full / baseline));
  reportRatio(`  CPU a mail, full parse ${cost("full")} ms / simpleParser ${cost("baseline")} ms`, ratio, 2);
}

const [folder] = process.argv.slice(2);
await measure(folder ?? "the fixtures as delivered", folder ? mailsIn(folder) : mailsIn().map(asDelivered));
