import {
  aside,
  code,
  heading,
  paragraph,
  simpleCard,
  someLines,
  type Button,
  type Card,
  type Line,
} from "../cards/card.js";
import { noticeLine, readingLines, reviewBlocks } from "../cards/review.js";
import { describeCircuit, short } from "../cards/wording.js";
import type { Answer } from "../chat/request.js";
import { transact } from "../core.js";
import { UserError } from "../errors.js";
import { circuitsMentionedIn } from "../inventory/mentions.js";
import {
  applyNotice,
  AWAITING_REVIEW,
  correctionsOf,
  noticeLabel,
  parsedOf,
  uncorrectedOf,
} from "../maintenance/notices.js";
import type { Row } from "../store/database.js";
import { clip, count, wrap } from "../text.js";
import { toDate } from "../time/clock.js";
import { toCaller, type Call, type Command } from "./command.js";
import type { Input } from "./input.js";
import { commandLine } from "./line.js";
import { resultCard } from "./listing.js";
import { findNotices } from "./notice.js";
import { pagedCard, pageOf } from "./paging.js";
import { CORRECTION_OPTIONS, correct } from "./review-correct.js";

const VERBS = ["confirm", "correct", "dismiss"] as const;
const EXCERPT_LINES = 12;

/** The verb may stand before the notice or after it. */
function split({ words }: Input): { verb: (typeof VERBS)[number] | undefined; reference: string } {
  const verb = VERBS.find((candidate) => words.some((word) => word.toLowerCase() === candidate));
  return { verb, reference: words.filter((word) => word.toLowerCase() !== verb).join(" ") };
}

async function textOf({ core }: Call, notice: Row.Notice): Promise<string> {
  return (
    (await core.db.noticeContent.findUnique({ where: { noticeId: notice.id }, select: { text: true } }))?.text ?? ""
  );
}

async function ownCircuitLines(call: Call, notice: Row.Notice): Promise<Line[]> {
  const circuits = await circuitsMentionedIn(call.core.db, `${notice.subject}\n${await textOf(call, notice)}`);
  return someLines(circuits, 3, (circuit) => [
    "⚠️ Names your circuit ",
    code(short(circuit.circuitId)),
    ` ${describeCircuit(circuit)}`,
  ]);
}

async function queueCard(call: Call, ignored: boolean): Promise<Card> {
  const { db } = call.core;
  const where = ignored ? { outcome: "ignored", decision: null } : AWAITING_REVIEW;
  const total = await db.notice.count({ where });
  const page = pageOf(call, total);
  const blocks = [];
  for (const notice of await db.notice.findMany({ where, orderBy: { id: "desc" }, skip: page.skip, take: page.take })) {
    const [reading] = parsedOf(notice);
    const read = reading ? readingLines(reading, call.viewpoint, "Read as ").slice(0, 2) : [];
    blocks.push(...reviewBlocks(notice, [...read, ...(await ownCircuitLines(call, notice))]));
  }
  const waiting = total > 0 ? `${count(total, "notice needs", "notices need")} a person` : "Nothing needs review";
  const title = ignored ? `${count(total, "message")} set aside as not about maintenance` : waiting;
  return pagedCard(page, { tone: total > 0 && !ignored ? "warning" : "good", title, blocks });
}

async function noticeCard(call: Call, notice: Row.Notice): Promise<Card> {
  const label = noticeLabel(notice.id);
  const readings = [...uncorrectedOf(notice), ...correctionsOf(notice).map(({ reading }) => reading)];
  const button = (text: string, verb: string): Button => ({ label: text, command: commandLine("review", verb, label) });
  const excerpt = wrap((await textOf(call, notice)).slice(0, 5000), 160).slice(0, EXCERPT_LINES);
  return {
    tone: "warning",
    title: `Review ${label}`,
    blocks: [
      ...paragraph([
        noticeLine(notice),
        ...wrap(clip(notice.reason ?? "", 1200), 400).map((line) => [line]),
        ...(await ownCircuitLines(call, notice)),
      ]),
      ...(readings.length > 0 ? [heading("Read as")] : []),
      ...readings.slice(0, 4).flatMap((reading) => paragraph(readingLines(reading, call.viewpoint))),
      ...paragraph(readings.length > 4 ? [[`and ${readings.length - 4} more`]] : []),
      ...(excerpt.length > 0 ? [heading("The notice begins"), ...aside(excerpt.map((line) => [line]))] : []),
    ],
    buttons: [
      ...(readings.length > 0 ? [{ ...button("Confirm", "confirm"), style: "primary" as const }] : []),
      button("Correct", "correct"),
      { ...button("Dismiss", "dismiss"), style: "danger" },
      { label: "Read notice", command: commandLine("notice", label) },
    ],
  };
}

function decide(
  { core, request, viewpoint }: Call,
  notice: Row.Notice,
  decision: "confirmed" | "dismissed",
): Promise<Answer> {
  const label = noticeLabel(notice.id);
  if (decision === "confirmed" && parsedOf(notice).length + correctionsOf(notice).length === 0) {
    throw new UserError(`Nothing was read from ${label}, so there is nothing to confirm. Correct it or dismiss it.`);
  }
  return transact(core, async (at) => {
    const data = {
      decision,
      decidedBy: request.caller.name,
      decidedAt: toDate(at.now),
      ...(decision === "dismissed" && { corrections: [] }),
    };
    const [first] = await applyNotice(at, await at.tx.notice.update({ where: { id: notice.id }, data }));
    const title = `Notice ${label} is ${decision}`;
    if (!first || first.maintenance.withdrawn) return toCaller(simpleCard("good", title));
    return toCaller(await resultCard(at, title, first.maintenance, viewpoint));
  });
}

export const review: Command = {
  name: "review",
  topic: "Look after maintbot",
  summary: "lists unconfirmed and unreadable notices, for an operator to confirm, correct or dismiss",
  usage: "[ignored] | [confirm|correct|dismiss] NOTICE",
  examples: ["review", "review confirm N12", 'review correct N12 window:"2027-02-01 22:00 to 04:00"'],
  options: [...CORRECTION_OPTIONS, "page"],
  freeText: true,
  role: "viewer",
  roleFor: (input) => (split(input).verb ? "operator" : "viewer"),
  async run(call) {
    call.input.refuseMistypedOptions();
    const { verb, reference } = split(call.input);
    if (!reference || reference.toLowerCase() === "ignored") return toCaller(await queueCard(call, reference !== ""));
    const notices = await findNotices(call.core.db, reference);
    const waiting = notices.find(({ outcome, decision }) => outcome === "review" && decision === null);
    if (verb && !waiting && notices.length > 1)
      throw new UserError(`No notice of ${clip(reference, 80)} awaits review. Name one by its number.`);
    const notice = waiting ?? notices[0];
    if (!verb) return toCaller(await noticeCard(call, notice));
    return verb === "correct"
      ? correct(call, notice)
      : decide(call, notice, verb === "confirm" ? "confirmed" : "dismissed");
  },
};
