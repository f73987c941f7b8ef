import type { HistoryEvent } from "../maintenance/history.js";
import { noticeLabel } from "../maintenance/notices.js";
import { wrap } from "../text.js";
import { formatTime, type Viewpoint } from "../time/format.js";
import type { Line } from "./card.js";
import { changeLines, changePhrase } from "./changes.js";
import { short, STATUS_WORDS } from "./wording.js";

const INDENT = "  ↳ ";

function readingLines(event: HistoryEvent & { kind: "reading" }, viewpoint: Viewpoint): [string, Line[]] {
  const { entry, first, applied, changes } = event;
  const author = short(entry.author ?? "");
  const source =
    entry.noticeId === null
      ? author
      : `Notice ${noticeLabel(entry.noticeId)}${author && `, as corrected by ${author}`}`;
  const status = STATUS_WORDS[entry.reading.status];
  if (!applied) return [`${source}: unconfirmed, so not applied`, []];
  if (first) return [`${source}: ${entry.noticeId === null ? "scheduled" : `first notice, ${status}`}`, []];
  const what = changes.map(changePhrase).join(", ") || (entry.noticeId === null ? "edited" : "no change");
  const withValues = changes.filter((change) => "circuits" in change || "from" in change);
  return [`${source}: ${what}`, changeLines(withValues, viewpoint)];
}

function describe(event: HistoryEvent, viewpoint: Viewpoint): [string, Line[]] {
  if (event.kind === "reading") return readingLines(event, viewpoint);
  const author = short(event.author);
  const text = wrap(event.text, 400).map((line) => [line]);
  switch (event.kind) {
    case "acknowledged":
      return [`${author} acknowledged it`, text];
    case "acknowledgement-cleared":
      return [
        `${event.text ? `${short(event.text)} took back` : "The change cleared"} ${author}'s acknowledgement`,
        [],
      ];
    case "assigned":
      return [event.text ? `${author} assigned it to ${short(event.text)}` : `${author} removed its owner`, []];
    case "note":
      return [`${author} added a note`, text];
    case "ticket":
      return [`${event.text} (${author})`, []];
  }
}

export function historyLines(event: HistoryEvent, viewpoint: Viewpoint): Line[] {
  const [summary, details] = describe(event, viewpoint);
  return [[`${formatTime(event.at, null, viewpoint)} · ${summary}`], ...details.map((line) => [INDENT, ...line])];
}
