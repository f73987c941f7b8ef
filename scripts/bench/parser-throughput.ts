// A full parse of a folder of mails, against mailparser's simpleParser alone with its default options.
import { simpleParser } from "mailparser";
import { parseNotice } from "./support/built-parser.js";
import { mailsIn } from "./support/mails.js";
import { cpuMilliseconds, median, reportRatio } from "./support/measure.js";

const WARM_UP_ROUNDS = 2;
const ROUNDS = 9;
const LEAST_MAILS_A_ROUND = 500;

const distinct = mailsIn(process.argv[2]);
const mails = Array.from({ length: Math.ceil(LEAST_MAILS_A_ROUND / distinct.length) }, () => distinct).flat();

async function millisecondsEach(parse: (mail: Buffer) => Promise<unknown>): Promise<number> {
  const total = await cpuMilliseconds(async () => {
    for (const mail of mails) await parse(mail);
  });
  return total / mails.length;
}

const rounds: { baseline: number; full: number }[] = [];
for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
  const baseline = await millisecondsEach((mail) => simpleParser(mail));
  const full = await millisecondsEach(parseNotice);
  if (round >= 0) rounds.push({ baseline, full });
}

const results = await Promise.all(distinct.map((mail) => parseNotice(mail)));
const kibibytes = distinct.reduce((sum, mail) => sum + mail.length, 0) / distinct.length / 1024;
const notices = results.filter(({ readings }) => readings.length > 0).length;
console.log(`  ${distinct.length} mails of ${kibibytes.toFixed(1)} KiB on average, ${notices} read as notices`);
console.log(`  simpleParser: ${median(rounds.map(({ baseline }) => baseline)).toFixed(2)} ms of CPU a mail`);
console.log(`  full parse: ${median(rounds.map(({ full }) => full)).toFixed(2)} ms of CPU a mail`);
reportRatio("full parse / simpleParser", median(rounds.map(({ baseline, full }) => full / baseline)), 2);
