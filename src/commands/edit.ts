import type { Field, Form } from "../cards/form.js";
import { alertCard } from "../cards/maintenance.js";
import { transact } from "../core.js";
import { UserError } from "../errors.js";
import { fingerprint } from "../hash.js";
import { sameCircuits } from "../maintenance/apply-circuits.js";
import { sameWindows } from "../maintenance/apply.js";
import { recordEdit } from "../maintenance/edits.js";
import { situationOf } from "../maintenance/situation.js";
import {
  factsOf,
  labelOf,
  OWN_WORK,
  referenceOf,
  type MaintenanceState,
  type Statement,
} from "../maintenance/state.js";
import { openForm, toCaller, type Call, type Command } from "./command.js";
import { commandLine } from "./line.js";
import { namedMaintenance, offerChoices } from "./listing.js";
import { checkedNote } from "./note.js";
import {
  affectedField,
  affectedFrom,
  commentField,
  impactField,
  leadingTimes,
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

/** Only what differs from the present state, so that the edit overrides nothing else. */
function differences({ input, viewpoint }: Call, state: MaintenanceState, words: string[]): Partial<Statement> {
  const typed = leadingTimes(words);
  const start = typed.start ?? (typed.rest.join(" ") || undefined);
  if (typed.start && typed.rest.length > 0)
    throw new UserError(`Put the comment in quotes: comment:"${typed.rest.join(" ")}".`);
  // The box shows whole minutes and no estimates, so reading an untouched one back could move the work.
  const untouched = input.list("windows").join("\n") === shownWindows(state, viewpoint.zone).value;
  const windows = untouched ? null : windowsFrom(input, viewpoint, state.windows, { start, duration: typed.duration });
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
  aliases: ["reschedule"],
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
      const card = alertCard(await situationOf(at, edited.maintenance), viewpoint);
      return toCaller({ ...card, title: `Edited. ${card.title}` });
    });
  },
};
