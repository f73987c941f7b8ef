import type { Evidence } from "../../src/parser/engine/index.js";
import { idsLimitedTo } from "../../src/parser/nights.js";
import type { AffectedCircuit, Outcome, Reading, Window } from "../../src/parser/reading.js";
import type { ExplainedResult } from "../../src/parser/verdict.js";
import { clip, listSome, oneLine } from "../../src/text.js";

const MOST_CIRCUITS = 25;
const HEADINGS: Readonly<Record<Outcome, string>> = {
  parsed: "read",
  review: "read, but check it against the notice",
  ignored: "ignored",
  failed: "not read",
};

function row(label: string, value: string): string {
  return `    ${label.padEnd(9)} ${value}`;
}

function windowRow({ start, end, backup, endAssumed }: Window, circuits: readonly AffectedCircuit[]): string {
  const [from, to] = [start, end].map((seconds) => {
    const date = new Date(seconds * 1000).toUTCString();
    return { day: date.slice(0, -13).replace(",", ""), time: date.slice(-12, -7) };
  }) as [{ day: string; time: string }, { day: string; time: string }];
  const until = to.day === from.day ? to.time : `${to.day} ${to.time}`;
  const span = `${from.day} ${from.time} ${endAssumed ? "UTC, end not stated" : `to ${until} UTC`}`;
  const only = idsLimitedTo({ start, end }, circuits);
  return row(backup ? "Backup" : "Window", only ? `${span}, only ${listSome(only, 3)}` : span);
}

function circuitRow({ id, impact, impactAssumed }: AffectedCircuit): string {
  return row("Circuit", `${id}: ${impactAssumed ? "impact not stated, counted as " : ""}${impact.toLowerCase()}`);
}

function readingLines(reading: Reading, reason: string): string[] {
  const { carrierName, maintenanceId, status, account, location, summary, windows, circuits, metadata } = reading;
  const hidden = circuits.length - MOST_CIRCUITS;
  const given = (label: string, value = ""): string[] => (value ? [row(label, clip(value, 200))] : []);
  return [
    `  ${carrierName} ${maintenanceId}: ${status === "NO-CHANGE" ? "status not stated" : status.toLowerCase()}${reading.oneWindowOnly ? ", for part of the work only" : ""}`,
    ...(windows.length > 0 ? windows.map((window) => windowRow(window, circuits)) : [row("Window", "not stated")]),
    ...(circuits.length > 0 ? circuits.slice(0, MOST_CIRCUITS).map(circuitRow) : [row("Circuits", "not stated")]),
    ...(hidden > 0 ? [row("", `and ${hidden} more; --json lists them all`)] : []),
    ...given("Account", account),
    ...given("Location", location),
    ...given("Summary", summary),
    ...metadata.warnings.filter((warning) => !reason.includes(warning)).map((warning) => row("Warning", warning)),
  ];
}

/** Which description read the notice, and where each field came from. */
export function explanationLines(readings: readonly Reading[], evidence: readonly Evidence[]): string[] {
  const readers = readings.map(({ metadata }) => `  Read as ${metadata.provider} by: ${metadata.parsers.join(", ")}`);
  const sources = evidence.map(({ field, value, source }) =>
    row(field, `${clip(value, 100)}  <-  ${clip(source, 200)}`),
  );
  return [...new Set(readers), ...sources].map(oneLine);
}

/** A notice's text reaches the terminal here, so control characters are taken out. */
export function summaryOf(file: string, result: ExplainedResult, explain: boolean): string {
  const { outcome, reason = "", readings, evidence } = result;
  return [
    `${file === "-" ? "standard input" : file}: ${HEADINGS[outcome]}`,
    ...(reason ? [`  ${reason}`] : []),
    ...readings.flatMap((reading) => readingLines(reading, reason)),
    ...(explain ? explanationLines(readings, evidence) : []),
  ]
    .map(oneLine)
    .join("\n");
}
