import { announce } from "../alerts/announce.js";
import { simpleCard } from "../cards/card.js";
import type { Person } from "../chat/person.js";
import { transact, type Moment } from "../core.js";
import { UserError } from "../errors.js";
import { logActivity } from "../maintenance/activity.js";
import { labelOf, referenceOf } from "../maintenance/state.js";
import { openForm, toCaller, type Command } from "./command.js";
import { commandLine } from "./line.js";
import { offerChoices } from "./listing.js";
import { namedMaintenance } from "./naming.js";

const LONGEST_NOTE = 2000;

export function checkedNote(text: string, field?: string): string {
  if (text.length > LONGEST_NOTE)
    throw new UserError(`That is ${text.length} characters long, and the limit is ${LONGEST_NOTE}.`, field);
  return text.replaceAll("\0", "").trim();
}

export async function addNote(at: Moment, maintenanceId: number, author: Person, text: string): Promise<void> {
  await logActivity(at, maintenanceId, { kind: "note", author: author.name, text });
  await announce(at, [maintenanceId]);
}

export const note: Command = {
  name: "note",
  aliases: ["comment"],
  topic: "Act",
  summary: "adds a note to the work's history",
  usage: "ID TEXT",
  examples: ["note TTN-0004411 Traffic moves to the northern path at 01:30"],
  options: ["text", "page"],
  freeText: true,
  role: "operator",
  async run(call) {
    const { core, input, request } = call;
    if (input.words.length === 0) return offerChoices(call, "Add note");
    const { maintenance, used } = await namedMaintenance(call);
    const { id, state } = maintenance;
    const text = checkedNote(request.via === "form" ? (input.option("text") ?? "") : input.textAfter(used), "text");
    if (!text && request.via === "form") throw new UserError("The note is empty.", "text");
    if (!text) {
      return openForm(call, {
        title: "Add a note",
        submitLabel: "Add note",
        command: commandLine("note", referenceOf(state)),
        intro: labelOf(state),
        fields: [{ name: "text", label: "Note", kind: "multiline" }],
      });
    }
    await transact(core, (at) => addNote(at, id, request.caller, text));
    return toCaller(simpleCard("good", `Noted on ${labelOf(state)}`));
  },
};
