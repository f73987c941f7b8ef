import { outcomeWords, readingLines } from "../../../src/cards/review.js";
import { describeCircuit, short, time } from "../../../src/cards/wording.js";
import { circuitsMentionedIn } from "../../../src/inventory/mentions.js";
import { AWAITING_REVIEW, correctionsOf, noticeLabel, uncorrectedOf } from "../../../src/maintenance/notices.js";
import { toMaintenances } from "../../../src/maintenance/record.js";
import { labelOf } from "../../../src/maintenance/state.js";
import type { Row } from "../../../src/store/database.js";
import { clip } from "../../../src/text.js";
import { toSeconds } from "../../../src/time/clock.js";
import { markup, type Content, type Markup } from "../../../src/timeline/markup.js";
import { originalMail } from "../original.js";
import { anchor, badge, faint, facts, line, list, panel, separated } from "../parts.js";
import { NotFound, type Page, type Visit } from "../visit.js";
import { maintenanceAddress } from "../work-table.js";

const MOST = 20;

function isWaiting({ outcome, decision }: Row.Notice): boolean {
  return decision === null && AWAITING_REVIEW.outcome.in.includes(outcome);
}

export function outcomeBadge(notice: Row.Notice): Markup {
  return badge(!isWaiting(notice) ? "muted" : notice.outcome === "failed" ? "danger" : "warning", outcomeWords(notice));
}

export function noticeLink({ root }: Visit, { id, subject, source }: Row.Notice): Markup {
  return anchor(`${root}/notices/${id}`, `${noticeLabel(id)} ${clip(subject, 160) || short(source)}`);
}

export function dateOf({ viewpoint }: Visit, date: Date | null): Content {
  return date && line([time(toSeconds(date), null, viewpoint)]);
}

function someOf(items: readonly Content[]): Content[] {
  return items.length > MOST ? [...items.slice(0, MOST), faint(`and ${items.length - MOST} more`)] : [...items];
}

async function ownCircuits({ core: { db }, root }: Visit, { id, subject }: Row.Notice): Promise<Content> {
  const content = await db.noticeContent.findUnique({ where: { noticeId: id }, select: { text: true } });
  const circuits = await circuitsMentionedIn(db, `${subject}\n${content?.text ?? ""}`);
  return list(
    someOf(
      circuits.map((one) => [
        anchor(`${root}/circuits/${one.ref}`, short(one.circuitId)),
        " ",
        faint(describeCircuit(one)),
      ]),
    ),
  );
}

export async function noticePage(visit: Visit, id: number): Promise<Page> {
  const { core, viewpoint } = visit;
  const notice = await core.db.notice.findUnique({ where: { id } });
  if (!notice) throw new NotFound(`There is no notice ${noticeLabel(id)}.`);
  const label = noticeLabel(id);
  const readings = [...uncorrectedOf(notice), ...correctionsOf(notice).map(({ reading }) => reading)];
  const rows = await core.db.reading.findMany({ where: { noticeId: id }, select: { maintenance: true } });
  const work = toMaintenances(rows.map(({ maintenance }) => maintenance));
  const envelope = facts({
    From: notice.sender,
    Sent: dateOf(visit, notice.sentAt),
    Received: dateOf(visit, notice.receivedAt),
    Through: short(notice.source),
    About:
      work.length > 0 &&
      separated(someOf(work.map((one) => anchor(maintenanceAddress(visit, one.id), short(labelOf(one.state))))), ", "),
  });
  const read = someOf(readings.map((reading) => list(readingLines(reading, viewpoint).map(line))));
  const reason = notice.reason && clip(notice.reason, 2000);
  const body = markup`<header class="title"><h1>${clip(notice.subject, 300) || "No subject"}</h1>
  <p class="faint">Notice ${label} ${outcomeBadge(notice)}</p></header>
${
  isWaiting(notice)
    ? markup`<p class="callout warning">${reason} To confirm, correct or dismiss it, give the command <code>review ${label}</code> in chat.</p>`
    : reason && markup`<p class="callout muted">${reason}</p>`
}
<div class="columns">
  <div>${panel("Original mail", await originalMail(visit, id))}</div>
  <div>
    ${panel("Envelope", envelope)}
    ${panel("What maintbot read", read.length > 0 && read)}
    ${panel("Your circuits that it names", await ownCircuits(visit, notice))}
  </div>
</div>`;
  return { title: `Notice ${label}`, section: isWaiting(notice) ? "review" : null, body };
}
