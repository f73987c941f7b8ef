import { tellAdmins } from "../alerts/announce.js";
import { uniqueBy } from "../collections.js";
import { transact, type Core } from "../core.js";
import { messageOf } from "../errors.js";
import { ingestNotice } from "../maintenance/ingest.js";
import { noticeLabel } from "../maintenance/notices.js";
import { MAX_NOTICE_BYTES } from "../parser/limits.js";
import { count } from "../text.js";
import { DAY } from "../time/clock.js";
import { lossCard, tooLarge, vanished, type Loss } from "./losses.js";
import { ledgerOf, type Progress, type WaitingMail } from "./progress.js";
import { Throttled, type ListedMail, type MailSource } from "./source.js";

export interface Mailbox {
  /** For people. */
  name: string;
  /** The server, the mailbox and the folder. */
  place: string;
  /** In seconds. */
  lookBack: number;
}

/** So many mails that fail for the first time in one round point at the server, and the rest can wait. */
const MOST_NEW_FAILURES = 3;
const LOSS_SHOWN_FOR = 7 * DAY;

interface Round {
  waiting: WaitingMail[];
  losses: Loss[];
  /** Of the first mail that failed. */
  failure?: string;
  throttled?: Throttled;
}

async function take(core: Core, { name, place }: Mailbox, source: MailSource, mail: ListedMail): Promise<Loss | null> {
  const ledger = ledgerOf(core.db, place);
  if (await ledger.isDone(mail)) return null;
  const bytes = await source.fetch(mail.id);
  if (!bytes) return vanished(mail);
  if (bytes.length > MAX_NOTICE_BYTES) return tooLarge(mail, bytes);
  const { noticeId, outcome, duplicate } = await ingestNotice(core, bytes, name);
  await ledger.markDone(mail);
  const details = { source: name, notice: noticeLabel(noticeId), outcome };
  core.logger.info(details, duplicate ? "Stored before" : "Stored a notice");
  return null;
}

/** Mail that has failed before goes last, so that it cannot delay the rest. */
async function takeEach(
  mails: readonly WaitingMail[],
  takeOne: (mail: ListedMail) => Promise<Loss | null>,
  signal: AbortSignal,
): Promise<Round> {
  const round: Round = { waiting: [], losses: [] };
  let newFailures = 0;
  for (const mail of mails.toSorted((a, b) => Number(a.hasFailed ?? false) - Number(b.hasFailed ?? false))) {
    if (signal.aborted || round.throttled || newFailures >= MOST_NEW_FAILURES) {
      round.waiting.push(mail);
      continue;
    }
    try {
      const loss = await takeOne(mail);
      if (loss) round.losses.push(loss);
    } catch (error) {
      if (error instanceof Throttled) round.throttled = error;
      round.waiting.push(round.throttled || signal.aborted ? mail : { ...mail, hasFailed: true });
      round.failure ??= `The mail ${mail.label}: ${messageOf(error)}`;
      if (!mail.hasFailed) newFailures++;
    }
    // The SQLite driver is synchronous, so a long backlog would otherwise starve the HTTP server.
    await new Promise(setImmediate);
  }
  return round;
}

/** A loss is written off in the transaction that tells of it. */
async function save(core: Core, { name, place }: Mailbox, progress: Progress, losses: readonly Loss[]): Promise<void> {
  for (const { text } of losses) core.logger.error({ source: name }, text);
  await transact(core, async (at) => {
    const ledger = ledgerOf(at.tx, place);
    for (const { mail } of losses) await ledger.markDone(mail);
    if (losses.length > 0) await tellAdmins(at, lossCard(name, losses));
    await ledger.save(progress);
  });
}

function summary({ failure, waiting }: Round, { lastLoss }: Progress, now: number): { ok: boolean; detail: string } {
  if (failure) return { ok: false, detail: `${count(waiting.length, "mail")} could not be stored yet. ${failure}` };
  const isRecent = lastLoss && now - lastLoss.at < LOSS_SHOWN_FOR;
  return { ok: true, detail: isRecent ? `up to date, with a gap: ${lastLoss.text}` : "up to date" };
}

/**
 * Stores the mail that has come since the last round. A mail that fails holds the cursor back, but not the mail after
 * it. Rejects when the mailbox as a whole cannot be read, or the signal ends the round early.
 */
export async function collect(
  core: Core,
  mailbox: Mailbox,
  source: MailSource,
  signal: AbortSignal,
): Promise<{ ok: boolean; detail: string }> {
  const ledger = ledgerOf(core.db, mailbox.place);
  const began = core.clock();
  const before = (await ledger.load()) ?? { cursor: null, since: began - mailbox.lookBack, waiting: [] };
  // A mailbox that cannot be reached for its first days must not lose them from its look-back.
  if (before.cursor === null) await ledger.save(before);
  const { mails, cursor } = await source.list(before.cursor, before.since);

  const due = uniqueBy<WaitingMail>([...before.waiting, ...mails], ({ id }) => id);
  const round = await takeEach(due, (mail) => take(core, mailbox, source, mail), signal);
  const lastLoss = round.losses.at(-1);
  // A day at least, as a margin for the server's clock and zone.
  const since = Math.max(before.since, began - Math.max(mailbox.lookBack, DAY));
  const after: Progress = {
    ...before,
    waiting: round.waiting,
    ...(round.waiting.length === 0 && { cursor, since }),
    ...(lastLoss && { lastLoss: { at: began, text: lastLoss.text } }),
  };
  await save(core, mailbox, after, round.losses);
  signal.throwIfAborted();
  if (round.throttled) throw round.throttled;
  return summary(round, after, began);
}
