import type { Button } from "../cards/card.js";
import { checkCard } from "../cards/check.js";
import type { Form } from "../cards/form.js";
import { moment } from "../core.js";
import { UserError } from "../errors.js";
import { findSubject, notFound, subjectCalled, type Subject, type SubjectKind } from "../inventory/lookup.js";
import { assess, hasWindowIn } from "../inventory/what-if.js";
import { openMaintenances } from "../maintenance/queries.js";
import { clip } from "../text.js";
import { toDate, type Span } from "../time/clock.js";
import { formatTime } from "../time/format.js";
import { leadingSlot } from "../time/slot.js";
import { openForm, toCaller, type Call, type Command } from "./command.js";
import { commandLine } from "./line.js";
import { slotFields, windowsFrom } from "./plan-input.js";
import { withCaveats } from "./risks-caveats.js";

const KINDS: readonly SubjectKind[] = ["site", "circuit", "device"];
const MOST_WORDS_IN_A_NAME = 8;
const STARTS_A_TIME =
  /^(?:now|in|at|on|from|today|tonight|tomorrow|(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|\d{4}-\d\d-\d\d.*|\d\d?(?::\d\d.*|[ap]m.*)?)$/i;

function form({ viewpoint: { zone } }: Call, name?: string): Form {
  return {
    title: "Check a slot",
    submitLabel: "Check",
    command: commandLine("check", `tz:${zone}`),
    fields: [
      { name: "name", label: "Site, circuit or device", kind: "text", ...(name && { value: name }) },
      ...slotFields(zone),
    ],
  };
}

/** A name may hold spaces, so it is the longest run of first words that the inventory knows. */
async function subjectOf({ core: { db }, input }: Call): Promise<{ subject: Subject; typed: string; rest: string[] }> {
  const { words } = input;
  for (const option of [...KINDS, "name"] as const) {
    const typed = input.option(option);
    if (typed)
      return {
        subject: await subjectCalled(db, option === "name" ? KINDS : [option], typed, option),
        typed,
        rest: words,
      };
  }
  for (let taken = Math.min(words.length, MOST_WORDS_IN_A_NAME); taken > 0; taken--) {
    const typed = words.slice(0, taken).join(" ");
    const subject = await findSubject(db, KINDS, typed);
    if (subject) return { subject, typed, rest: words.slice(taken) };
  }
  const timeAt = words.findIndex((word, index) => index > 0 && STARTS_A_TIME.test(word));
  throw await notFound(db, KINDS, words.slice(0, timeAt < 0 ? undefined : timeAt).join(" "), "name");
}

function slotOf({ input, viewpoint }: Call, words: readonly string[]): Span {
  const typed = leadingSlot(words);
  const [slot] = windowsFrom(input, viewpoint, [], typed) ?? [];
  if (!slot) throw new UserError('Say when it starts and how long it lasts, such as "tomorrow 02:00 2h".', "start");
  if (typed.rest.length > 0)
    throw new UserError(`check does not know what to do with "${clip(typed.rest.join(" "), 40)}".`);
  if (slot.end <= viewpoint.now)
    throw new UserError(`${formatTime(slot.start, slot.end, viewpoint)} is already over.`, "start");
  return slot;
}

/** `schedule` takes no site, and splits its lists at commas. */
function scheduleButton({ kind, name }: Subject, { start, end }: Span, label: string): Button[] {
  if (kind === "site" || name.includes(",")) return [];
  return [
    {
      label,
      command: commandLine(
        "schedule",
        `${kind}:${name}`,
        `start:${toDate(start).toISOString()}`,
        `duration:${Math.ceil((end - start) / 60)}m`,
      ),
    },
  ];
}

export const check: Command = {
  name: "check",
  topic: "Network",
  summary: "says whether it is safe to take something down then, and offers the next safe slot",
  usage: "SITE|CIRCUIT|DEVICE WHEN DURATION",
  examples: ["check RL-WAVE-0193 tomorrow 02:00 2h", "check Frankfurt 2027-01-12 02:00 4h tz:Europe/Berlin"],
  options: [...KINDS, "name", "start", "duration", "end"],
  freeText: true,
  role: "viewer",
  async run(call) {
    const { input, viewpoint } = call;
    if (input.words.length === 0 && ![...KINDS, "name"].some((option) => input.has(option)))
      return openForm(call, form(call));
    const { subject, typed, rest } = await subjectOf(call);
    if (rest.length === 0 && !input.has("start")) return openForm(call, form(call, typed));

    const at = moment(call.core);
    const slot = slotOf(call, rest);
    const assessment = await assess(at, subject, slot);
    const { nextClear, inherent } = assessment;
    const label = nextClear.start > slot.start ? "Schedule the safe slot" : "Schedule it";
    const buttons = inherent.some(({ kind }) => kind === "isolated") ? [] : scheduleButton(subject, nextClear, label);
    const work = (await openMaintenances(at, nextClear.end - at.now)).filter((one) =>
      [slot, nextClear].some((span) => hasWindowIn(one, span, at.now)),
    );
    return toCaller(await withCaveats(call, { ...checkCard(subject, slot, assessment, viewpoint), buttons }, work));
  },
};
