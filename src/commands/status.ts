import { listSubscriptions } from "../alerts/subscriptions.js";
import { heading, joined, paragraph, someLines, strong, type Block, type Line } from "../cards/card.js";
import { queueDepth } from "../jobs/queue.js";
import { AWAITING_REVIEW } from "../maintenance/notices.js";
import type { Row } from "../store/database.js";
import { clip, count } from "../text.js";
import { MINUTE, toSeconds } from "../time/clock.js";
import { formatDuration } from "../time/duration.js";
import { refuseExtraWords, toCaller, type Command } from "./command.js";

/** The scheduler runs each minute. */
const SILENT_AFTER = 3 * MINUTE;
const MOST_LINES = 12;

function runLine({ name, at, detail, failures, lastSuccessAt }: Row.Run, now: number): Line {
  const ago = (date: Date): string => `${formatDuration(Math.max(0, now - toSeconds(date)))} ago`;
  const failing = `failed ${count(failures, "time")} in a row, last ${ago(at)}; ${lastSuccessAt ? `last worked ${ago(lastSuccessAt)}` : "has never worked"}`;
  return joined([strong(name), failures > 0 ? failing : `ok ${ago(at)}`, clip(detail, 200)]);
}

function section(title: string, lines: Line[], whenEmpty?: string): Block[] {
  const shown = lines.length === 0 && whenEmpty ? [[whenEmpty]] : someLines(lines, MOST_LINES, (line) => line);
  return shown.length > 0 ? [heading(title), ...paragraph(shown)] : [];
}

export const status: Command = {
  name: "status",
  topic: "Look after maintbot",
  summary: "shows the health of sources, the queue and each job",
  usage: "",
  role: "viewer",
  async run(call) {
    refuseExtraWords(call);
    const { db } = call.core;
    const { now } = call.viewpoint;
    const runs = await db.run.findMany({ orderBy: [{ failures: "desc" }, { name: "asc" }] });
    const { due, retrying, scheduled, dead } = await queueDepth(db, now);
    const stuck = await db.job.findMany({ where: { attempts: { gt: 0 } }, orderBy: { attempts: "desc" }, take: 5 });
    const subscriptions = await listSubscriptions(db);
    const paused = subscriptions.flatMap(({ channel, paused: pause }) =>
      pause ? [[strong(channel), ` is paused: ${pause.reason}`]] : [],
    );
    const [stored, ignored] = [await db.notice.count(), await db.notice.count({ where: { outcome: "ignored" } })];
    const awaitingReview = await db.notice.count({ where: AWAITING_REVIEW });

    const lastTick = runs.find(({ name }) => name === "scheduler")?.at;
    const failingSources = runs.filter(({ kind, failures }) => kind === "source" && failures > 0).length;
    const troubles = [
      (!lastTick || now - toSeconds(lastTick) > SILENT_AFTER) && "the server is not running",
      failingSources > 0 && `${count(failingSources, "source")} failing`,
      retrying + dead > 0 && `${count(retrying + dead, "message")} not delivered`,
      paused.length > 0 && `${count(paused.length, "channel")} paused`,
      subscriptions.length === 0 && "no channel is subscribed",
    ].filter(Boolean);
    const runLines = (wanted: string): Line[] =>
      runs.filter(({ kind }) => kind === wanted).map((run) => runLine(run, now));
    return toCaller({
      tone: troubles.length > 0 ? "warning" : "good",
      title: troubles.length > 0 ? `Needs attention: ${troubles.join(", ")}` : "All is well",
      blocks: [
        ...section("Sources", runLines("source"), "None has run yet."),
        ...section("Notices", [
          [`${stored} stored · ${ignored} not about maintenance · ${awaitingReview} awaiting review`],
        ]),
        ...section("Queue", [
          [`${due} due · ${retrying} being retried · ${scheduled} scheduled for later · ${dead} given up`],
          ...paused,
          ...stuck.map((job) => [
            `${job.kind} for ${job.lane}, ${count(job.attempts, "attempt")}: ${clip(job.lastError ?? "", 200)}`,
          ]),
        ]),
        ...section("Jobs", runLines("job"), "None has run yet."),
      ],
      buttons: awaitingReview > 0 ? [{ label: "Review", command: "review" }] : [],
    });
  },
};
