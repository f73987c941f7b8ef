// Cards about many maintenances at once.
import { describeFilter, type Filter } from "../alerts/filter.js";
import { groupBy, uniqueBy } from "../collections.js";
import { placeKey } from "../inventory/circuit.js";
import { gravity, type Risk } from "../inventory/risk.js";
import { sameWindow } from "../maintenance/apply.js";
import { isOpen, nextStart } from "../maintenance/record.js";
import type { Situation } from "../maintenance/situation.js";
import { labelOf, planned, remainingWindows, type WindowState } from "../maintenance/state.js";
import { count } from "../text.js";
import { overlaps } from "../time/clock.js";
import { formatDay, type Viewpoint } from "../time/format.js";
import {
  aside,
  heading,
  joined,
  paragraph,
  someLines,
  strong,
  TONE_MARKS,
  type Block,
  type Button,
  type Card,
  type Line,
} from "./card.js";
import { duringWindow, headlineOf, weightOf } from "./headline.js";
import { horizonWords, listAllButton, type Scope } from "./scope.js";
import { buttonFor, riskLine, short, time, windowLine } from "./wording.js";

const DIGEST_ROWS = 24;
const SUMMARY_ROWS = 8;
const LEADING_RISKS = 5;

/** The windows to show for a maintenance in a list: the remaining ones, or failing those, what there is. */
function windowsToList({ state }: Situation, now: number): WindowState[] {
  const remaining = remainingWindows(state, now);
  return remaining.length > 0 ? remaining : planned(state.windows);
}

function rowLines(situation: Situation, window: WindowState | undefined, viewpoint: Viewpoint, others = 0): Line[] {
  const { state, acknowledged, owner, freezes, shortNotice } = situation;
  const { tone, text } = headlineOf(situation, viewpoint.now);
  const label = short(labelOf(state));
  const remarks = joined([
    others > 0 && `and ${count(others, "more window")}`,
    state.claim && "disputed by an unconfirmed notice",
    state.confirmed && state.cautions.length > 0 && "⚠️ see the warning in its details",
    freezes.length > 0 && "in a change freeze",
    shortNotice !== null && "short notice",
    isOpen(situation, viewpoint.now) && (acknowledged ? "acknowledged" : "not acknowledged"),
    owner && `owner ${short(owner.name)}`,
  ]);
  const isVoid = state.status === "CANCELLED" || state.postponed;
  const [claimed] = (state.claim ? remainingWindows(state.claim, viewpoint.now) : []).filter(
    (one) => isVoid || !state.windows.some((known) => sameWindow(one, known)),
  );
  const [worst] = situation.risks;
  return [
    [`${TONE_MARKS[tone]} `, ...(text.includes(label) ? [text] : [strong(label), ` · ${text}`])],
    [
      ...(window
        ? [...(isVoid ? ["Was "] : []), ...windowLine(window, viewpoint)]
        : [state.windows.length > 0 ? "No confirmed window in this time" : "No time given"]),
      ...(remarks.length > 0 ? [" · ", ...remarks] : []),
    ],
    ...(claimed ? [["The unconfirmed notice says: ", ...windowLine(claimed, viewpoint)]] : []),
    // The headline must not be read as being about the window beside it.
    ...(worst && window && !overlaps(worst, window) ? [riskLine(worst, viewpoint, situation.id)] : []),
  ];
}

function listLines(situation: Situation, viewpoint: Viewpoint): Line[] {
  const [first, ...others] = windowsToList(situation, viewpoint.now);
  return rowLines(situation, first, viewpoint, others.length);
}

/** One entry of a list, with a button that shows it or does something else to it. */
export function listBlocks(situation: Situation, viewpoint: Viewpoint, button?: Button): Block[] {
  return paragraph(listLines(situation, viewpoint), button ?? buttonFor(situation.state, "Details", "show"));
}

function isolationsAmong(situations: readonly Situation[], until: number): Risk[] {
  const risks = situations
    .flatMap(({ risks }) => risks)
    .filter(({ kind, start }) => kind === "isolated" && start <= until);
  return uniqueBy(risks, (risk) => `${placeKey(risk.place)} ${risk.start} ${risk.end} ${risk.possible}`).sort(
    (a, b) => gravity(b) - gravity(a) || a.start - b.start,
  );
}

function worstFirst(now: number): (a: Situation, b: Situation) => number {
  return (a, b) => weightOf(b) - weightOf(a) || nextStart(a, now) - nextStart(b, now) || a.id - b.id;
}

export interface Digest extends Scope {
  situations: Situation[];
  awaitingReview: number;
  /** When it was due, if it is being sent late. */
  lateSince?: number | undefined;
}

function dayBlocks({ situations, ahead }: Digest, viewpoint: Viewpoint): { blocks: Block[]; leftOut: number } {
  const { now } = viewpoint;
  const rows = situations.flatMap((situation) => {
    const windows = remainingWindows(situation.state, now).filter(({ start }) => start <= now + ahead);
    return (windows.length > 0 ? windows : [undefined]).map((window) => ({
      situation: window ? duringWindow(situation, window) : situation,
      window,
    }));
  });
  const byWeight = (a: (typeof rows)[number], b: (typeof rows)[number]): number =>
    Number(a.window?.backup ?? false) - Number(b.window?.backup ?? false) || worstFirst(now)(a.situation, b.situation);
  const startOf = ({ window }: (typeof rows)[number]): number => window?.start ?? Number.MAX_SAFE_INTEGER;
  // When they do not all fit, it is the mildest that are left out, not the latest.
  const shown = rows
    .toSorted(byWeight)
    .slice(0, DIGEST_ROWS)
    .sort((a, b) => startOf(a) - startOf(b));
  const days = groupBy(shown, ({ window }) =>
    window ? formatDay(Math.max(window.start, now), viewpoint) : "No confirmed time",
  );
  const blocks = [...days].flatMap(([day, entries]) => [
    heading(day),
    ...paragraph(entries.sort(byWeight).flatMap(({ situation, window }) => rowLines(situation, window, viewpoint))),
  ]);
  return { blocks, leftOut: rows.length - shown.length };
}

export function digestCard(digest: Digest, viewpoint: Viewpoint): Card {
  const { situations, ahead, awaitingReview, lateSince } = digest;
  const scope = describeFilter(digest.filter);
  const isolations = isolationsAmong(situations, viewpoint.now + ahead);
  const { blocks, leftOut } = dayBlocks(digest, viewpoint);
  const unacknowledged = situations.filter(({ acknowledged }) => !acknowledged).length;
  const total = situations.length > 0 ? count(situations.length, "maintenance") : "no maintenance";
  const listAll = listAllButton(digest);
  const remarks: (Line | false)[] = [
    awaitingReview > 0 && [
      strong(`${count(awaitingReview, "notice")} could not be read for certain`),
      ", so this may be incomplete.",
    ],
    lateSince !== undefined && ["Sent late: it was due ", time(lateSince, null, viewpoint), "."],
    [`Days are in ${viewpoint.zone}.${scope ? ` Showing ${scope}.` : ""}`],
  ];
  return {
    tone: isolations.length > 0 ? "danger" : situations.length > 0 ? "info" : "good",
    title: `Digest: ${total} ${horizonWords(ahead, viewpoint)}${unacknowledged > 0 ? `, ${unacknowledged} not acknowledged` : ""}`,
    blocks: [
      ...paragraph(someLines(isolations, LEADING_RISKS, (risk) => riskLine(risk, viewpoint))),
      ...blocks,
      ...paragraph(leftOut > 0 ? [[`and ${count(leftOut, "more window")}, none worse than these`]] : []),
      ...aside(remarks.filter((line) => line !== false)),
    ],
    buttons: [
      ...(situations.length > 0 ? [listAll] : []),
      ...(awaitingReview > 0 ? [{ label: "Review", command: "review" }] : []),
    ],
    more: listAll.command,
  };
}

/** Stands in for a flood of cards. */
export function summaryCard(situations: readonly Situation[], filter: Filter, viewpoint: Viewpoint): Card {
  const isolations = isolationsAmong(situations, Infinity);
  const shown = situations.toSorted(worstFirst(viewpoint.now)).slice(0, SUMMARY_ROWS);
  const rest = situations.length - shown.length;
  const listAll = listAllButton({ ahead: Infinity, filter });
  return {
    tone: isolations.length > 0 ? "danger" : "warning",
    title: `${count(situations.length, "maintenance")} to catch up on`,
    blocks: [
      ...paragraph(someLines(isolations, LEADING_RISKS, (risk) => riskLine(risk, viewpoint))),
      ...paragraph([
        ...shown.flatMap((situation) => listLines(situation, viewpoint)),
        ...(rest > 0 ? [[`and ${rest} more`]] : []),
      ]),
      ...aside([["Worst first. Each gets a card of its own when it changes or its reminder is due."]]),
    ],
    buttons: [listAll],
    more: listAll.command,
  };
}
