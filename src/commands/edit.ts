import type { Field, Form } from "../cards/form.js";
import { STATUS_WORDS } from "../cards/wording.js";
import { transact } from "../core.js";
import { UserError } from "../errors.js";
import { fingerprint } from "../hash.js";
import { sameCircuits } from "../maintenance/apply-circuits.js";
import { sameWindows } from "../maintenance/apply.js";
import { recordEdit } from "../maintenance/edits.js";
import {
  factsOf,
  isClosed,
  labelOf,
  OWN_WORK,
  referenceOf,
  type MaintenanceState,
  type Statement,
} from "../maintenance/state.js";
import { durationIn } from "../time/duration.js";
import { leadingSlot, type TypedSlot } from "../time/slot.js";
import { openForm, toCaller, type Call, type Command } from "./command.js";
import { commandLine } from "./line.js";
import { offerChoices, resultCard } from "./listing.js";
import { namedMaintenance } from "./naming.js";
import { checkedNote } from "./note.js";
import {
  affectedField,
  affectedFrom,
  commentField,
  impactField,
  PLAN_OPTIONS,
  windowsField,
  windowsFrom,
} from "./plan-input.js";

function shownWindows({ windows, postponed }: MaintenanceState, zone: string): Field {
  return windowsField(postponed ? [] : windows, zone);
}

function form(state: MaintenanceState, zone: string): Form {
  const own = state.carrier === OWN_WORK;
  return {
    title: "Edit maintenance",
    submitLabel: "Save",
    command: commandLine("edit", referenceOf(state), `tz:${zone}`, `seen:${fingerprint(factsOf(state))}`),
    intro: `${labelOf(state)}. An empty box changes nothing.${own ? "" : " This changes your record, not the carrier's plan."}`,
    fields: [
      shownWindows(state, zone),
      affectedField(
        "circuit",
        state.circuits.map(({ id }) => id),
      ),
      ...(own
        ? [
            affectedField(
              "device",
              state.devices.map(({ id }) => id),
            ),
          ]
        : []),
      impactField("Sets the impact of every circuit."),
      commentField(state.summary),
    ],
  };
}

/** A start or a length will do alone, since the other is known. */
function slotIn(words: readonly string[]): TypedSlot {
  const { rest, ...slot } = leadingSlot(/^to$/i.test(words[0] ?? "") ? words.slice(1) : words);
  const text = rest.join(" ");
  if (!text) return slot;
  if (slot.start) throw new UserError(`Put the comment in quotes: comment:"${text}".`);
  return durationIn(text) === null ? { start: text } : { duration: text };
}

/** Only what differs from the present state, so that the edit overrides nothing else. */
function differences({ input, viewpoint }: Call, state: MaintenanceState, words: string[]): Partial<Statement> {
  // The box shows whole minutes and no estimates, so reading an untouched one back could move the work.
  const untouched = input.list("windows").join("\n") === shownWindows(state, viewpoint.zone).value;
  const windows = untouched ? null : windowsFrom(input, viewpoint, state.windows, slotIn(words));
  const circuits = affectedFrom(input, "circuit", state.circuits);
  const devices = affectedFrom(input, "device", state.devices);
  const summary = checkedNote(input.option("comment") ?? "", "comment");
  const moved = windows !== null && (!sameWindows(windows, state.windows) || state.postponed);
  const replaces = [
    ...(moved ? (["windows"] as const) : []),
    ...(sameCircuits(circuits, state.circuits) ? [] : (["circuits"] as const)),
    ...(sameCircuits(devices, state.devices) ? [] : (["devices"] as const)),
  ];
  const stillUnderWay =
    state.status === "IN-PROCESS" &&
    windows?.some(({ start: from, end }) => from <= viewpoint.now && viewpoint.now < end);
  return {
    ...(replaces.length > 0 && { replaces }),
    ...(moved && { windows, status: stillUnderWay ? "NO-CHANGE" : "RE-SCHEDULED" }),
    ...(replaces.includes("circuits") && { circuits }),
    ...(replaces.includes("devices") && { devices }),
    ...(summary && summary !== state.summary && { summary }),
  };
}

export const edit: Command = {
  name: "edit",
  aliases: ["reschedule", "move"],
  topic: "Act",
  summary: "changes the time, circuits, impact or comment of any work",
  usage: 'ID [start:WHEN] [duration:2h] [circuit:ID,...] [device:NAME,...] [impact:IMPACT] [comment:"TEXT"]',
  examples: [
    'edit OWN-3 start:"2027-01-13 02:00"',
    "edit OWN-3 duration:3h",
    'edit TTN-0004411 window:"2027-01-12 02:00 to 06:00" window:"2027-01-13 02:00 to 06:00 backup"',
  ],
  options: [...PLAN_OPTIONS, "seen", "page"],
  freeText: true,
  role: "operator",
  async run(call) {
    const { core, input, request, viewpoint } = call;
    if (input.words.length === 0) return offerChoices(call, "Edit");
    input.refuseMistypedOptions();
    const { maintenance, used } = await namedMaintenance(call);
    const { state } = maintenance;
    const words = input.words.slice(used);
    if (words.length === 0 && !PLAN_OPTIONS.some((name) => input.has(name)))
      return openForm(call, form(state, viewpoint.zone));
    if (input.has("seen") && input.option("seen") !== fingerprint(factsOf(state))) {
      throw new UserError(
        `${labelOf(state)} changed while the form was open. Open it again, so as not to undo that.`,
        "windows",
      );
    }
    const said = differences(call, state, words);
    if (Object.keys(said).length === 0) throw new UserError(`That is how ${labelOf(state)} stands already.`, "windows");
    return transact(core, async (at) => {
      const edited = await recordEdit(at, request.caller, state, said);
      const revived = isClosed(state) && !isClosed(edited.maintenance.state);
      const done = revived ? `Edited, and no longer ${STATUS_WORDS[state.status]}` : "Edited";
      return toCaller(await resultCard(at, done, edited.maintenance, viewpoint));
    });
  },
};
