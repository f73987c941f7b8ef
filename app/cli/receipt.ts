import { TOO_LARGE } from "../../adapters/inbox/files.js";
import { changePhrase } from "../../src/cards/changes.js";
import { STATUS_WORDS } from "../../src/cards/wording.js";
import type { Receipt } from "../../src/maintenance/ingest.js";
import { noticeLabel } from "../../src/maintenance/notices.js";
import { isOpen } from "../../src/maintenance/record.js";
import type { Refolded } from "../../src/maintenance/refold.js";
import { labelOf, planned } from "../../src/maintenance/state.js";
import { count, listSome, oneLine } from "../../src/text.js";
import { formatTime, type Viewpoint } from "../../src/time/format.js";

function describeWork({ maintenance, isNew, changes }: Refolded, viewpoint: Viewpoint): string {
  const { state } = maintenance;
  const times = planned(state.windows).map(({ start, end, endAssumed }) =>
    formatTime(start, endAssumed ? null : end, viewpoint),
  );
  const change =
    changes.map(changePhrase).join(", ") || (state.claim ? "not applied until it is confirmed" : "no change");
  const parts = [
    isNew ? `new, ${STATUS_WORDS[state.status]}` : change,
    listSome(times, 2) || "no time given",
    count(state.circuits.length, "circuit"),
    isNew && !isOpen(maintenance, viewpoint.now) && "already over, so not announced",
  ];
  return `${labelOf(state)}: ${parts.filter(Boolean).join(" · ")}`;
}

function verdictOf({ noticeId, duplicate, outcome, reason }: Receipt): string {
  const label = noticeLabel(noticeId);
  if (duplicate) return `already stored as ${label}`;
  const words = { parsed: "read", review: "unconfirmed", ignored: "ignored", failed: "unreadable" }[outcome];
  const advice = outcome === "review" || outcome === "failed" ? ` See "review ${label}".` : "";
  return `${words}, stored as ${label}${reason ? `. ${reason}` : ""}${advice}`;
}

/** What became of a notice, for the person who handed it in. */
export function describeReceipt(fileName: string, receipt: Receipt | null, viewpoint: Viewpoint): string {
  const works = receipt?.maintenances.map((work) => `  ${describeWork(work, viewpoint)}`) ?? [];
  return [`${fileName}: ${receipt ? verdictOf(receipt) : `refused. ${TOO_LARGE}`}`, ...works].map(oneLine).join("\n");
}
