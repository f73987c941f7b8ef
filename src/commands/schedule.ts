import type { Form } from "../cards/form.js";
import { transact, type Moment } from "../core.js";
import { UserError } from "../errors.js";
import { findSubject } from "../inventory/lookup.js";
import { sameCircuits } from "../maintenance/apply-circuits.js";
import { sameWindows } from "../maintenance/apply.js";
import { nextOwnWork, recordEdit } from "../maintenance/edits.js";
import { toMaintenances, type Maintenance } from "../maintenance/record.js";
import { OWN_WORK, type MaintenanceState } from "../maintenance/state.js";
import type { Tx } from "../store/database.js";
import { MINUTE, toDate } from "../time/clock.js";
import { formatTime } from "../time/format.js";
import { leadingSlot } from "../time/slot.js";
import { openForm, type Call, type Command } from "./command.js";
import { commandLine } from "./line.js";
import { resultCard } from "./listing.js";
import { checkedNote } from "./note.js";
import {
  affectedField,
  affectedFrom,
  commentField,
  impactField,
  PLAN_OPTIONS,
  slotFields,
  windowsFrom,
} from "./plan-input.js";

function form({ input, viewpoint: { zone } }: Call): Form {
  const given = (name: string): { value?: string } => (input.option(name) ? { value: input.option(name) ?? "" } : {});
  return {
    title: "Schedule work",
    submitLabel: "Schedule",
    command: commandLine("schedule", `tz:${zone}`),
    fields: [
      ...slotFields(zone).map((field) => ({ ...field, ...given(field.name) })),
      affectedField("circuit", input.list("circuit")),
      affectedField("device", input.list("device")),
      impactField("An outage, unless you choose otherwise."),
      commentField(input.option("comment") ?? ""),
    ],
  };
}

/** Each click of a double click is a request of its own. */
async function justScheduled(
  { tx, now }: Moment,
  said: Pick<MaintenanceState, "windows" | "circuits" | "devices" | "summary" | "organizer">,
): Promise<Maintenance | undefined> {
  const rows = await tx.maintenance.findMany({
    where: { until: { gt: toDate(now) }, carrier: OWN_WORK, createdAt: { gt: toDate(now - MINUTE) } },
  });
  return toMaintenances(rows).find(
    ({ state }) =>
      state.status === "CONFIRMED" &&
      state.organizer === said.organizer &&
      state.summary === said.summary &&
      sameWindows(state.windows, said.windows) &&
      sameCircuits(state.circuits, said.circuits) &&
      sameCircuits(state.devices, said.devices),
  );
}

/** In "circuit:A B", B would be the comment, and its risks would go unseen. */
async function refuseNamesAsComment(db: Tx, words: readonly string[]): Promise<void> {
  const options: string[] = [];
  for (const word of words) {
    const subject = await findSubject(db, ["device", "circuit"], word.replace(/,$/, ""));
    if (!subject) return;
    options.push(commandLine(`${subject.kind}:${subject.name}`));
  }
  if (options.length > 0)
    throw new UserError(`To include ${words.join(" ")} in the work, write ${options.join(" ")}.`, "circuit");
}

export const schedule: Command = {
  name: "schedule",
  topic: "Act",
  summary: "records the team's own work on circuits or devices",
  usage: "START DURATION|to END circuit:ID,... device:NAME,... [impact:IMPACT] [COMMENT]",
  examples: [
    "schedule 2027-01-12 02:00 2h device:edge1 Line card swap",
    "schedule tomorrow 23:00-00:30 circuit:C-1,C-2 tz:Europe/Berlin",
  ],
  options: PLAN_OPTIONS,
  freeText: true,
  role: "operator",
  async run(call) {
    const { core, input, request, viewpoint } = call;
    input.refuseMistypedOptions();
    const typed = input.has("start") || input.has("windows") ? { rest: input.words } : leadingSlot(input.words);
    const windows = windowsFrom(input, viewpoint, [], typed);
    if (!windows && input.words.length === 0 && request.via !== "form") return openForm(call, form(call));
    if (!windows)
      throw new UserError('Say when it starts and how long it lasts, such as "2027-01-12 02:00 2h".', "start");
    const past = windows.find(({ end }) => end <= viewpoint.now);
    if (past) throw new UserError(`${formatTime(past.start, past.end, viewpoint)} is already over.`, "start");
    await refuseNamesAsComment(core.db, typed.rest);
    const [circuits, devices] = [affectedFrom(input, "circuit"), affectedFrom(input, "device")];
    if (circuits.length + devices.length === 0)
      throw new UserError("Name at least one circuit (circuit:ID) or device (device:NAME).", "circuit");
    const summary = checkedNote(input.option("comment") ?? typed.rest.join(" "), "comment");

    return transact(core, async (at) => {
      const said = {
        status: "CONFIRMED" as const,
        windows,
        circuits,
        devices,
        summary,
        organizer: request.caller.name,
      };
      const twin = request.via === "button" ? await justScheduled(at, said) : undefined;
      const maintenance = twin ?? (await recordEdit(at, request.caller, await nextOwnWork(at), said)).maintenance;
      const card = await resultCard(at, `Scheduled ${maintenance.state.maintenanceId}`, maintenance, viewpoint);
      return { kind: "card", card, audience: "caller", created: maintenance.id };
    });
  },
};
