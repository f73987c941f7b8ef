// What the desks' forms share.
import { textOf, type Line } from "../cards/card.js";
import type { Field } from "../cards/form.js";
import { circuitLine, windowLines, worstCircuitsFirst } from "../cards/maintenance.js";
import { IMPACT_WORDS, riskLine, short, STATUS_WORDS } from "../cards/wording.js";
import { UserError } from "../errors.js";
import type { Situation } from "../maintenance/situation.js";
import { labelOf, planned, remainingWindows, type WindowState } from "../maintenance/state.js";
import { clip, oneLine } from "../text.js";
import { MINUTE, toDate, type Span } from "../time/clock.js";
import { formatForInput, formatTime } from "../time/format.js";
import { parseWhen } from "../time/when.js";
import type { OrderContext } from "./desk.js";
import type { Values } from "./ticket.js";

/** What every platform's boxes can hold. */
export const LONGEST = { text: 150, multiline: 2900 };

/** The window that an order is most likely for. Postponed work has none. */
function nextWindow({ situation: { state }, viewpoint }: OrderContext): WindowState | undefined {
  const remaining = state.postponed ? [] : remainingWindows(state, viewpoint.now);
  return planned(remaining)[0] ?? remaining[0];
}

/** A desk takes no start in the past, and a form takes a while to fill in. */
const LEAD_TIME = 15 * MINUTE;

/** As much of the next window as can still be ordered for. */
export function orderableWindow(context: OrderContext): WindowState | undefined {
  const [next, earliest] = [nextWindow(context), context.viewpoint.now + LEAD_TIME];
  return next && next.end > earliest ? { ...next, start: Math.max(next.start, earliest) } : undefined;
}

export function iso(seconds: number): string {
  return toDate(seconds).toISOString();
}

/** As `iso`, but a time in the past is the mistake of `field`. */
export function inFuture(time: number, { viewpoint }: OrderContext, field: string): string {
  if (time < viewpoint.now) throw new UserError(`${formalTime(time)} is in the past.`, field);
  return iso(time);
}

/** The default names its zone, so that it means the same in every channel and on the night that the clocks go back. */
export function timeField(name: string, label: string, at: number | undefined, { viewpoint }: OrderContext): Field {
  const hint = `Like 2027-01-12 02:00 UTC. Without a zone it is in ${viewpoint.zone}.`;
  return { name, label, kind: "text", hint, ...(at !== undefined && { value: `${formatForInput(at, "UTC")} UTC` }) };
}

/** The fields `start` and `end`. An end that the notice did not give is not filled in. */
export function spanFields(window: Partial<WindowState> | undefined, context: OrderContext): Field[] {
  return [
    timeField("start", "Start", window?.start, context),
    timeField("end", "End", window?.endAssumed ? undefined : window?.end, context),
  ];
}

export function timeFrom(values: Values, name: string, { viewpoint }: OrderContext): number {
  if (!values[name]) throw new UserError(`Give a time for "${name}".`, name);
  return parseWhen(values[name], viewpoint, name);
}

export function spanFrom(values: Values, context: OrderContext): Span {
  const [start, end] = [timeFrom(values, "start", context), timeFrom(values, "end", context)];
  if (end <= start) throw new UserError("The end must come after the start.", "end");
  return { start, end };
}

/** For people outside, who may read it months later: in UTC, and with the year. */
export function formalTime(start: number, end: number | null = null): string {
  return formatTime(start, end, { zone: "UTC", now: Infinity });
}

function plain(lines: readonly Line[]): string[] {
  return lines.map((line) => oneLine(line.map(textOf).join("")));
}

function atMost(most: number, lines: string[]): string[] {
  return lines.length > most ? [...lines.slice(0, most), `and ${lines.length - most} more`] : lines;
}

function section(heading: string, lines: string[]): string[] {
  return lines.length > 0 ? [`${heading}:`, ...lines.map((line) => `- ${line}`)] : [];
}

function windowSection(situation: Situation): string[] {
  const { state } = situation;
  return section(
    state.confirmed ? "Windows" : "Windows (unconfirmed)",
    plain(windowLines(situation, { zone: "UTC", now: -Infinity }, 12)),
  );
}

/** The work as its own notices describe it, with nothing of the inventory or of other carriers. */
export function describeForOutsiders(situation: Situation): string {
  const { state } = situation;
  const circuits = state.circuits.map(({ id, impact, impactAssumed }) =>
    impactAssumed ? short(id) : `${short(id)} (${IMPACT_WORDS[impact]})`,
  );
  const lines = [
    `Maintenance: ${short(labelOf(state))}`,
    ...windowSection(situation),
    ...section("Circuits", atMost(12, circuits)),
  ];
  return clip(lines.join("\n"), LONGEST.multiline);
}

/** The work and what it does to the network, for the team's own records. */
export function describeForTeam(situation: Situation): string {
  const { state, risks, hasInventory, id } = situation;
  const circuits = worstCircuitsFirst(situation).map((circuit) => circuitLine(circuit, hasInventory));
  const lines = [
    `${short(labelOf(state))}: ${state.postponed ? "postponed" : STATUS_WORDS[state.status]}`,
    clip(oneLine(state.summary), 400),
    ...windowSection(situation),
    ...section("Risks", atMost(4, plain(risks.map((risk) => riskLine(risk, { zone: "UTC", now: Infinity }, id))))),
    ...section("Circuits", atMost(12, plain(circuits))),
  ];
  return clip(lines.filter(Boolean).join("\n"), LONGEST.multiline);
}
