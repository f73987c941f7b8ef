// A maintenance as VEVENTs, in the jCal form that ical.js writes.
import ICAL from "ical.js";
import { describeCircuit, IMPACT_WORDS, short, STATUS_WORDS } from "../cards/wording.js";
import { fingerprint } from "../hash.js";
import { sitesTouched, type Situation } from "../maintenance/situation.js";
import { labelOf, worstImpact, type WindowState } from "../maintenance/state.js";
import { isAffectedIn } from "../parser/nights.js";
import type { Status } from "../parser/reading.js";
import { clip, keyOf, listSome, oneLine, wrap } from "../text.js";
import { toDate } from "../time/clock.js";

export type Property = [name: string, parameters: Record<string, string>, type: string, value: string | number];
export type Component = [name: string, properties: Property[], children: Component[]];

export interface Version {
  revision: number;
  changedAt: number;
}

const MOST_CIRCUIT_LINES = 30;
/** The standard for maintenance events demands an organizer, and the team's own work has no address. */
const NO_ORGANIZER = "noreply@maintbot.invalid";
const { text: TEXT } = ICAL.design.icalendar.value as { text: { toICAL(value: string): string } };

export function text(name: string, value: string): Property {
  return [name, {}, "text", value];
}

/** ical.js would leave the text of an X- property unescaped, or else add a VALUE parameter that readers trip over. */
export function extension(name: string, value: string, parameters: Record<string, string> = {}): Property {
  return [name, parameters, "unknown", TEXT.toICAL(oneLine(value))];
}

function time(name: string, seconds: number): Property {
  return [name, {}, "date-time", toDate(seconds).toISOString().replace(/\.\d+/, "")];
}

function statusOf({ state, withdrawn }: Situation, { finishedAt }: WindowState): Status {
  if (withdrawn || state.status === "CANCELLED") return "CANCELLED";
  if (!state.confirmed || state.postponed) return "TENTATIVE";
  return finishedAt === undefined ? state.status : "COMPLETED";
}

/** The work was over before this window opened. */
function isUnused({ start, finishedAt = Infinity }: WindowState): boolean {
  return finishedAt <= start;
}

/** Many calendars show no STATUS, so whatever casts doubt on the time leads the title. */
function titleOf(situation: Situation, window: WindowState): string {
  const { state, withdrawn, sites } = situation;
  const caveats = [
    withdrawn ? "Withdrawn" : state.status === "CANCELLED" ? "Cancelled" : isUnused(window) && "Not needed",
    !state.confirmed && "Unconfirmed",
    state.claim && "Disputed",
    state.postponed && "Postponed",
    state.status === "TENTATIVE" && "Tentative",
    window.backup && "Backup window",
    window.endAssumed && "End unknown",
  ].flatMap((caveat) => (caveat ? `[${caveat}] ` : []));
  const where = sites.length > 0 ? ` at ${listSome(sites.map(short), 3)}` : "";
  return oneLine(`${caveats.join("")}${labelOf(state)}: ${IMPACT_WORDS[worstImpact(state)]}${where}`);
}

function descriptionOf({ state, circuits }: Situation): string {
  const lines = [
    ...wrap(clip(state.summary, 2000), 2000),
    `Status: ${STATUS_WORDS[state.status]}`,
    state.postponed && "The work is postponed without a new date. This is the old time.",
    state.claim && "A newer notice says otherwise, and waits for a person to confirm it.",
    ...state.cautions,
    ...circuits
      .slice(0, MOST_CIRCUIT_LINES)
      .map(({ id, impact, match }) => `${id}: ${IMPACT_WORDS[impact]} ${match ? describeCircuit(match) : ""}`.trim()),
    circuits.length > MOST_CIRCUIT_LINES && `and ${circuits.length - MOST_CIRCUIT_LINES} more circuits`,
    ...state.devices.map(({ id }) => `Device ${id}`),
  ];
  return lines.flatMap((line) => (line ? oneLine(line) : [])).join("\n");
}

function commonProperties(situation: Situation, { revision, changedAt }: Version): Property[] {
  const { state, circuits, sites } = situation;
  const impact = worstImpact(state);
  const organizer = /[\w.+-]{1,64}@[\w.-]{1,200}\w/.exec(state.organizer)?.[0] ?? NO_ORGANIZER;
  const location = listSome(sites, 10) || state.location;
  return [
    time("dtstamp", changedAt),
    time("last-modified", changedAt),
    ["sequence", {}, "integer", revision],
    text("description", descriptionOf(situation)),
    ...(location ? [text("location", oneLine(location))] : []),
    ["organizer", {}, "cal-address", `mailto:${organizer}`],
    text("transp", "TRANSPARENT"),
    extension("x-maintnote-provider", state.provider),
    extension("x-maintnote-account", state.account),
    extension("x-maintnote-maintenance-id", state.maintenanceId),
    ...circuits.map((circuit) =>
      extension(
        "x-maintnote-object-id",
        circuit.id,
        circuit.impact === impact ? {} : { "x-maintnote-object-impact": circuit.impact },
      ),
    ),
    extension("x-maintnote-impact", impact),
  ];
}

/** The maintenance with only the circuits, and so the sites, that one of its windows takes. */
function narrowedTo(window: WindowState, situation: Situation): Situation {
  const circuits = situation.circuits.filter((circuit) => isAffectedIn(circuit, window));
  return { ...situation, circuits, sites: sitesTouched(circuits), state: { ...situation.state, circuits } };
}

/** One event a window. A UID names the first, second... planned or backup window, so a reschedule moves its event. */
export function eventsOf(situation: Situation, version: Version): Component[] {
  const { carrier, maintenanceId, windows } = situation.state;
  const work = fingerprint([carrier, keyOf(maintenanceId)]);
  const common = situation.circuits.some(({ sparedIn }) => sparedIn) ? null : commonProperties(situation, version);
  return windows.map((window, index) => {
    const night = common ? situation : narrowedTo(window, situation);
    const place = windows.slice(0, index + 1).filter(({ backup }) => backup === window.backup).length;
    const status = statusOf(situation, window);
    const isOff = status === "CANCELLED" || (status === "COMPLETED" && isUnused(window));
    const isUnsure = status === "TENTATIVE" || window.backup;
    const properties = [
      text("uid", `${work}-${window.backup ? "backup-" : ""}${place}@maintbot`),
      time("dtstart", window.start),
      time("dtend", window.end),
      text("summary", titleOf(night, window)),
      text("status", isOff ? "CANCELLED" : isUnsure ? "TENTATIVE" : "CONFIRMED"),
      ...(common ?? commonProperties(night, version)),
      ...(status === "NO-CHANGE" ? [] : [extension("x-maintnote-status", status)]),
    ];
    return ["vevent", properties, []];
  });
}
