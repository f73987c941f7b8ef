// Reads the times and circuits that people give to `schedule`, `edit` and `review correct`.
import { parseImpact } from "../alerts/filter.js";
import type { Field } from "../cards/form.js";
import { IMPACT_WORDS } from "../cards/wording.js";
import { uniqueBy } from "../collections.js";
import { UserError } from "../errors.js";
import { IMPACTS, type AffectedCircuit, type Window } from "../parser/reading.js";
import { clip, keyOf, oneLine } from "../text.js";
import { DAY, type Span } from "../time/clock.js";
import { formatDuration, parseDuration } from "../time/duration.js";
import { formatForInput, type Viewpoint } from "../time/format.js";
import { parseSlot, splitSlot, type TypedSlot } from "../time/slot.js";
import { parseWhen } from "../time/when.js";
import type { Input } from "./input.js";

export const PLAN_OPTIONS = ["start", "duration", "end", "windows", "circuit", "device", "impact", "comment"];

const LONGEST_WINDOW = 90 * DAY;
const MOST_WINDOWS = 100;
const LONGEST_NAME = 200;
/** What every platform's text box can hold. */
const LONGEST_FIELD = 2900;

function checkedWindow({ start, end }: Span, backup: boolean, field: string): Window {
  if (end <= start) throw new UserError("The end must come after the start.", field);
  if (end - start > LONGEST_WINDOW)
    throw new UserError(`A window can last at most ${formatDuration(LONGEST_WINDOW)}.`, field);
  return { start, end, backup };
}

/** "2027-01-12 02:00 to 06:00", "tomorrow 23:00 for 2h backup" */
function parseWindow(text: string, viewpoint: Viewpoint): Window {
  const typed = splitSlot(text.replace(/\(?\bbackup\b\)?:?/i, ""));
  if (!typed) throw new UserError(`Write "${clip(text, 60)}" like "2027-01-12 02:00 to 06:00".`, "windows");
  const span = parseSlot(typed, viewpoint, { start: "windows", end: "windows" });
  return checkedWindow(span, /\bbackup\b/i.test(text), "windows");
}

/** The windows that the input gives, filling gaps from the one `known` window; null when it gives none. */
export function windowsFrom(
  input: Input,
  viewpoint: Viewpoint,
  known: readonly Window[] = [],
  typed: TypedSlot = {},
): Window[] | null {
  const listed = input.list("windows");
  if (listed.length > MOST_WINDOWS) throw new UserError(`Give at most ${MOST_WINDOWS} windows.`, "windows");
  if (listed.length > 0) return listed.map((text) => parseWindow(text, viewpoint));

  const [startText, durationText, endText] = [
    input.option("start") ?? typed.start,
    input.option("duration") ?? typed.duration,
    input.option("end") ?? typed.end,
  ];
  if (!startText && !durationText && !endText) return null;
  const [only, ...others] = known.filter(({ backup }) => !backup);
  if (others.length > 0)
    throw new UserError(
      'This work has several windows. Give them all, each as window:"START to END", or use the form.',
    );
  if (durationText && endText) throw new UserError("Give a duration or an end, not both.", "duration");
  const start = startText ?? only?.start;
  if (start === undefined) throw new UserError("Say when it starts.", "start");
  let span: Span;
  if (endText) span = parseSlot({ start, end: endText }, viewpoint, { start: "start", end: "end" });
  else {
    const from = typeof start === "string" ? parseWhen(start, viewpoint, "start") : start;
    const length = durationText ? parseDuration(durationText, "duration") : only && only.end - only.start;
    if (length === undefined) throw new UserError("Say how long it lasts, such as 2h.", "duration");
    span = { start: from, end: from + length };
  }
  // A backup night belongs to its plan, so it goes with a move but not with a change of length.
  const backups = span.start === only?.start ? known.filter(({ backup }) => backup) : [];
  return [checkedWindow(span, false, endText ? "end" : "duration"), ...backups];
}

/** The circuits or devices that the input gives. One that is `known` keeps its impact unless the input sets one. */
export function affectedFrom(
  input: Input,
  option: "circuit" | "device",
  known: readonly AffectedCircuit[] = [],
): AffectedCircuit[] {
  const impactText = input.option("impact");
  const impact = impactText ? parseImpact(impactText, "impact") : undefined;
  const earlier = new Map(known.map((circuit) => [keyOf(circuit.id), circuit]));
  const given = input.list(option).map(oneLine);
  const names = given.length > 0 ? given.filter((name) => !/^none$/i.test(name)) : known.map(({ id }) => id);
  return uniqueBy(names, keyOf).map((id) => {
    if (id.length > LONGEST_NAME)
      throw new UserError(`"${clip(id, 40)}" is longer than ${LONGEST_NAME} characters.`, option);
    const old = earlier.get(keyOf(id));
    if (old && !impact) return old;
    return { id, impact: impact ?? "OUTAGE", ...(old?.aliases && { aliases: old.aliases }) };
  });
}

/** Text for a box, or nothing when it would not fit or would not read back the same; an empty box changes nothing. */
function prefill(lines: readonly string[]): { value?: string } {
  const value = lines.join("\n");
  return value && value.length <= LONGEST_FIELD && !(lines.length === 1 && value.includes(",")) ? { value } : {};
}

export function slotFields(zone: string): Field[] {
  return [
    { name: "start", label: "Start", kind: "text", hint: `In ${zone}: 2027-01-12 02:00, tomorrow 02:00, or in 2h.` },
    { name: "duration", label: "Duration", kind: "text", hint: "Such as 90m or 2h." },
  ];
}

export function windowsField(windows: readonly Window[], zone: string): Field {
  const text = ({ start, end, backup }: Window): string =>
    `${formatForInput(start, zone)} to ${formatForInput(end, zone)}${backup ? " backup" : ""}`;
  const hint = `One a line, in ${zone}: 2027-01-12 02:00 to 06:00. Add "backup" to a backup night.`;
  return { name: "windows", label: "Windows", kind: "multiline", optional: true, hint, ...prefill(windows.map(text)) };
}

export function affectedField(option: "circuit" | "device", ids: readonly string[]): Field {
  const label = option === "circuit" ? "Circuits" : "Devices";
  return { name: option, label, kind: "multiline", optional: true, hint: "One a line.", ...prefill(ids) };
}

export function impactField(hint: string): Field {
  const choices = IMPACTS.toReversed().map((impact) => ({ value: impact, label: IMPACT_WORDS[impact] }));
  return { name: "impact", label: "Impact", kind: "choice", choices, optional: true, hint };
}

export function commentField(comment: string): Field {
  return {
    name: "comment",
    label: "Comment",
    kind: "multiline",
    optional: true,
    ...(comment && comment.length <= 2000 && { value: comment }),
  };
}
