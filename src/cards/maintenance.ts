import { personWithId, type Person } from "../chat/person.js";
import { changesBetween } from "../maintenance/changes.js";
import { isOpen } from "../maintenance/record.js";
import type { Situation, TouchedCircuit } from "../maintenance/situation.js";
import { isClosed, labelOf, OWN_WORK, remainingWindows } from "../maintenance/state.js";
import { idsLimitedTo } from "../parser/nights.js";
import { severity, type AffectedCircuit, type Window } from "../parser/reading.js";
import { clip, count, listSome } from "../text.js";
import { countdown, formatDuration } from "../time/duration.js";
import { formatTime, type Viewpoint } from "../time/format.js";
import {
  aside,
  code,
  joined,
  mention,
  paragraph,
  someLines,
  strong,
  struck,
  type Block,
  type Button,
  type Card,
  type Line,
} from "./card.js";
import { changeLines } from "./changes.js";
import { headlineOf } from "./headline.js";
import { ticketBlocks } from "./ticket.js";
import {
  buttonFor,
  describeCircuit,
  IMPACT_WORDS,
  riskLine,
  short,
  STATUS_WORDS,
  time,
  windowLine,
} from "./wording.js";

const ALERT_LIMITS = { windows: 6, circuits: 8, risks: 4, tickets: 3, summary: 300 };

/** Where the clock stands, and for how many seconds those words stay true. */
function timing({ state }: Situation, now: number): { text: string; holdsFor: number } | null {
  const [next] = remainingWindows(state, now);
  if (!next) return null;
  if (state.postponed) return { text: "", holdsFor: next.end - now };
  const which = next.backup ? "backup window" : "window";
  if (next.start <= now) return { text: `${which} open now`, holdsFor: next.end - now };
  const { text, holdsFor } = countdown(next.start - now);
  return { text: next.backup || next !== state.windows[0] ? `next ${which} ${text}` : text, holdsFor };
}

/** Seconds until the clock alone changes what the card says. */
export function cardHoldsFor(situation: Situation, now: number): number {
  const ends = [situation.until, ...situation.risks.map(({ end }) => end)];
  return Math.min(timing(situation, now)?.holdsFor ?? Infinity, ...ends.map((end) => end - now));
}

export function statusLine(situation: Situation, now: number): Line {
  const { state } = situation;
  const planWord = state.confirmed || state.status !== "CONFIRMED" ? STATUS_WORDS[state.status] : "announced";
  return joined([
    strong(short(labelOf(state))),
    state.postponed || state.putOff ? "postponed" : planWord,
    timing(situation, now)?.text,
  ]);
}

function circuitsOfNight(circuits: readonly AffectedCircuit[], window: Window): Line {
  const ids = idsLimitedTo(window, circuits) ?? [];
  return ids.length > 0 ? [` · only ${listSome(ids.map(short), 3)}`] : [];
}

export function windowLines({ state }: Pick<Situation, "state">, viewpoint: Viewpoint, most: number): Line[] {
  if (state.windows.length === 0) return isClosed(state) ? [] : [["The notice gives no time."]];
  // When they do not all fit, those to come matter more than those gone by.
  const remaining = remainingWindows(state, viewpoint.now);
  const windows = state.windows.length > most && remaining.length > 0 ? remaining : state.windows;
  const isVoid = state.status === "CANCELLED" || state.postponed;
  return someLines(windows, most, (window) =>
    isVoid
      ? ["Was ", struck(formatTime(window.start, window.endAssumed ? null : window.end, viewpoint))]
      : [...windowLine(window, viewpoint), ...circuitsOfNight(state.circuits, window)],
  );
}

export function circuitLine({ id, impact, impactAssumed, match }: TouchedCircuit, hasInventory: boolean): Line {
  return joined([
    code(short(id)),
    impactAssumed ? "impact not stated" : IMPACT_WORDS[impact],
    match ? describeCircuit(match) : hasInventory && "not in the inventory",
  ]);
}

export function worstCircuitsFirst({ circuits }: Situation): TouchedCircuit[] {
  return circuits.toSorted((a, b) => severity(b.impact) - severity(a.impact) || Number(!a.match) - Number(!b.match));
}

export function warningLines(situation: Situation, viewpoint: Viewpoint): Line[] {
  const { state, freezes, shortNotice, unknownDevices } = situation;
  const disputed = state.claim
    ? changesBetween(state, state.claim, viewpoint.now).filter(({ matters }) => matters)
    : [];
  return [
    ...(state.confirmed || situation.withdrawn ? [] : [[strong("Unconfirmed:"), " check it against the notice."]]),
    ...state.cautions.slice(0, 3).map((caution) => [`⚠️ ${clip(caution, 300)}`]),
    ...(disputed.length > 0
      ? [[strong("A newer, unconfirmed notice says:")], ...changeLines(disputed, viewpoint)]
      : []),
    ...(situation.hasInventory && unknownDevices.length > 0
      ? [
          [
            `⚠️ The inventory has no circuit on ${listSome(unknownDevices.map(short), 3)}, so no risk is worked out from that.`,
          ],
        ]
      : []),
    ...freezes.slice(0, 3).map(({ name }) => [`⚠️ Falls in the change freeze "${short(name)}".`]),
    ...(shortNotice === null ? [] : [[`⚠️ Short notice: announced ${formatDuration(shortNotice)} before the start.`]]),
  ];
}

export function peopleLine(situation: Situation, viewpoint: Viewpoint): Line {
  const { acknowledged, owner } = situation;
  const ownerPart = owner ? [" · Owner: ", short(owner.name)] : [];
  if (acknowledged)
    return [
      `✅ Acknowledged by ${short(acknowledged.by.name)}, `,
      time(acknowledged.at, null, viewpoint),
      ...ownerPart,
    ];
  return isOpen(situation, viewpoint.now) ? ["Nobody has acknowledged this yet", ...ownerPart] : ownerPart.slice(1);
}

function noteLine({ notes }: Situation): Line {
  const last = notes.at(-1);
  const earlier = notes.length > 1 ? ` (and ${count(notes.length - 1, "earlier note")})` : "";
  return last ? [`📝 ${short(last.author)}: ${clip(last.text, ALERT_LIMITS.summary)}${earlier}`] : [];
}

export function actionButtons(situation: Situation, now: number): Button[] {
  const { state, acknowledged, circuits, hasInventory } = situation;
  const open = isOpen(situation, now);
  const buttons: (Button | false)[] = [
    open && !acknowledged && { ...buttonFor(state, "Acknowledge", "ack"), style: "primary" },
    open && buttonFor(state, "Assign to me", "assign", "me"),
    buttonFor(state, "Add note", "note"),
    // Also once the window is over: that is when an overrun shows.
    !situation.withdrawn && state.status !== "CANCELLED" && buttonFor(state, "Open ticket", "ticket"),
    !situation.withdrawn && (!state.confirmed || state.claim !== null) && buttonFor(state, "Review", "review"),
    open &&
      hasInventory &&
      state.carrier !== OWN_WORK &&
      circuits.some(({ match }) => !match) &&
      buttonFor(state, "Link circuit", "link"),
  ];
  return buttons.filter((button) => button !== false);
}

/** No line when there is nobody to notify. */
export function notifyingLines(people: readonly Person[]): Line[] {
  return people.length > 0 ? [["For ", ...joined(people.map(mention), ", ")]] : [];
}

function riskBlocks({ id, risks }: Situation, viewpoint: Viewpoint, most: number): Block[] {
  return paragraph(someLines(risks, most, (risk) => riskLine(risk, viewpoint, id)));
}

/** The one card that a channel has for a maintenance. */
export function alertCard(situation: Situation, viewpoint: Viewpoint, onCall: string | null = null): Card {
  const { state, hasInventory, risks } = situation;
  const { tone, text } = headlineOf(situation, viewpoint.now);
  const details = buttonFor(state, "Details", "show");
  const circuits =
    isClosed(state) && situation.circuits.length > 3
      ? [[count(situation.circuits.length, "circuit")]]
      : someLines(worstCircuitsFirst(situation), ALERT_LIMITS.circuits, (circuit) =>
          circuitLine(circuit, hasInventory),
        );
  const small = [[clip(state.summary, ALERT_LIMITS.summary)], noteLine(situation), peopleLine(situation, viewpoint)];
  return {
    tone,
    title: text,
    subtitle: statusLine(situation, viewpoint.now),
    blocks: [
      ...paragraph(windowLines(situation, viewpoint, ALERT_LIMITS.windows)),
      ...paragraph(warningLines(situation, viewpoint)),
      ...paragraph(circuits),
      ...riskBlocks(situation, viewpoint, ALERT_LIMITS.risks),
      ...paragraph(
        onCall && risks.some(({ kind }) => kind === "isolated") ? notifyingLines([personWithId(onCall)]) : [],
      ),
      ...ticketBlocks(situation.tickets, ALERT_LIMITS.tickets),
      ...aside(small.filter((line) => line.some(Boolean))),
    ],
    buttons: [...actionButtons(situation, viewpoint.now), details],
    more: details.command,
  };
}
