// The phrases that several cards share.
import { commandLine } from "../commands/line.js";
import { devicesOf, type Circuit, type CircuitEnd } from "../inventory/circuit.js";
import type { Risk } from "../inventory/risk.js";
import { referenceOf, type MaintenanceState, type WindowState } from "../maintenance/state.js";
import type { Impact, Status } from "../parser/reading.js";
import { clip, listSome } from "../text.js";
import { formatDuration } from "../time/duration.js";
import { formatTime, type Viewpoint } from "../time/format.js";
import { joined, strong, type Button, type Inline, type Line, type Tone } from "./card.js";

export const IMPACT_WORDS: Record<Impact, string> = {
  OUTAGE: "outage",
  DEGRADED: "degraded",
  "REDUCED-REDUNDANCY": "reduced redundancy",
  "NO-IMPACT": "no impact",
};

export const STATUS_WORDS: Record<Status, string> = {
  TENTATIVE: "tentative",
  CONFIRMED: "confirmed",
  CANCELLED: "cancelled",
  "IN-PROCESS": "in progress",
  COMPLETED: "completed",
  "RE-SCHEDULED": "rescheduled",
  "NO-CHANGE": "announced",
};

/** Names from outside can be of any length. */
export function short(name: string): string {
  return clip(name, 80);
}

export function time(start: number, end: number | null, viewpoint: Viewpoint): Inline {
  return { kind: "time", text: formatTime(start, end, viewpoint), start, end };
}

export function windowLine({ start, end, backup, endAssumed, finishedAt }: WindowState, viewpoint: Viewpoint): Line {
  return [
    ...(backup ? ["Backup: "] : []),
    ...joined([
      time(start, endAssumed ? null : end, viewpoint),
      endAssumed ? "no end given" : formatDuration(end - start),
      finishedAt !== undefined && !backup && "done",
    ]),
  ];
}

export function buttonFor(state: MaintenanceState, label: string, command: string, ...words: string[]): Button {
  return { label, command: commandLine(command, referenceOf(state), ...words) };
}

export function formatBandwidth(kbps: number): string {
  const [size, unit] = (
    [
      [1e9, "T"],
      [1e6, "G"],
      [1e3, "M"],
    ] as const
  ).find(([least]) => kbps >= least) ?? [1, "k"];
  return `${Number((kbps / size).toFixed(2))}${unit}`;
}

/** "100G Frankfurt edge1 et-0/0/1 ↔ Amsterdam" */
export function describeCircuit(circuit: Circuit): string {
  const end = ({ site, device, interface: port }: CircuitEnd): string =>
    [site, device, port].flatMap((name) => (name ? short(name) : [])).join(" ");
  const path = circuit.ends.map(end).filter(Boolean).slice(0, 2).join(" ↔ ") || listSome(devicesOf(circuit), 2);
  return [
    circuit.bandwidthKbps && formatBandwidth(circuit.bandwidthKbps),
    path,
    !circuit.active && `(${short(circuit.status)})`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function riskTone({ kind, possible }: Risk): Tone {
  return kind === "isolated" && !possible ? "danger" : "warning";
}

/** "Frankfurt is cut off", "Group transit may be left on one circuit" */
export function riskPhrase({ kind, place, possible }: Risk, verb = possible ? "may be" : "is"): string {
  const name = `${place.kind === "group" ? "Group " : ""}${short(place.name)}`;
  return `${name} ${verb} ${kind === "isolated" ? "cut off" : "left on one circuit"}`;
}

/** With the other work that has a part in it, leaving out the maintenance `about`. */
export function riskLine(risk: Risk, viewpoint: Viewpoint, about?: number): Line {
  const others = risk.causes.filter(({ id }) => id !== about).map(({ label }) => short(label));
  return joined([
    strong(riskPhrase(risk)),
    time(risk.start, risk.end, viewpoint),
    risk.kind === "unprotected" &&
      risk.lostShare !== null &&
      `${Math.round(100 * risk.lostShare)}% of its bandwidth lost`,
    others.length > 0 && `${about === undefined ? "" : "overlaps "}${listSome(others, 3)}`,
  ]);
}
