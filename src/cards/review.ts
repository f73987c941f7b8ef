import { commandLine } from "../commands/line.js";
import { noticeLabel } from "../maintenance/notices.js";
import { labelOf } from "../maintenance/state.js";
import type { Reading } from "../parser/reading.js";
import type { Row } from "../store/database.js";
import { clip, count } from "../text.js";
import type { Viewpoint } from "../time/format.js";
import { code, joined, paragraph, someLines, strong, type Block, type Card, type Line } from "./card.js";
import { IMPACT_WORDS, short, STATUS_WORDS, windowLine } from "./wording.js";

const OUTCOME_WORDS: Record<string, string> = {
  parsed: "read",
  review: "unconfirmed",
  failed: "unreadable",
  ignored: "not a maintenance notice",
};

export function outcomeWords({ outcome, decision, decidedBy }: Row.Notice): string {
  return decision ? `${decision} by ${short(decidedBy ?? "")}` : (OUTCOME_WORDS[outcome] ?? outcome);
}

export function noticeLine(notice: Row.Notice): Line {
  return joined([
    strong(noticeLabel(notice.id)),
    outcomeWords(notice),
    short(notice.sender),
    clip(notice.subject, 120) || short(notice.source),
  ]);
}

export function reviewBlocks(notice: Row.Notice, extra: Line[] = []): Block[] {
  const button = { label: "Review", command: commandLine("review", noticeLabel(notice.id)) };
  return paragraph([noticeLine(notice), [clip(notice.reason ?? "", 300)], ...extra], button);
}

/** What the parser made of a notice. */
export function readingLines(reading: Reading, viewpoint: Viewpoint, lead = ""): Line[] {
  return [
    [lead, ...joined([strong(short(labelOf(reading))), STATUS_WORDS[reading.status]])],
    ...(reading.windows.length > 0
      ? someLines(reading.windows, 8, (window) => windowLine(window, viewpoint))
      : [["No time found."]]),
    ...someLines(reading.circuits, 8, ({ id, impact, impactAssumed }) =>
      joined([code(short(id)), impactAssumed ? "impact not stated" : IMPACT_WORDS[impact]]),
    ),
  ];
}

export function reviewRequestCard(newest: readonly Row.Notice[], total: number): Card {
  return {
    tone: "warning",
    title: `${count(total, "new notice needs", "new notices need")} a person to check ${total === 1 ? "it" : "them"}`,
    blocks: [
      ...newest.flatMap((notice) => reviewBlocks(notice)),
      ...paragraph(total > newest.length ? [[`and ${total - newest.length} more`]] : []),
    ],
    buttons: [{ label: "Review all", command: "review" }],
    more: "review",
  };
}
