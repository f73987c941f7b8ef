import { simpleCard } from "../cards/card.js";
import { STATUS_WORDS } from "../cards/wording.js";
import { transact } from "../core.js";
import { logActivity } from "../maintenance/activity.js";
import { recordEdit } from "../maintenance/edits.js";
import { isClosed, labelOf, OWN_WORK } from "../maintenance/state.js";
import { toCaller, type Command } from "./command.js";
import { namedMaintenance, offerChoices } from "./listing.js";
import { checkedNote } from "./note.js";

export const cancel: Command = {
  name: "cancel",
  topic: "Act",
  summary: "marks work as cancelled",
  usage: "ID [REASON]",
  examples: ["cancel OWN-3 The parts are late"],
  options: ["page"],
  freeText: true,
  role: "operator",
  async run(call) {
    const { core, input, request } = call;
    if (input.words.length === 0) return offerChoices(call, "Cancel it", ({ state }) => state.carrier === OWN_WORK);
    const { maintenance, used } = await namedMaintenance(call);
    const { id, state } = maintenance;
    if (isClosed(state))
      return toCaller(simpleCard("muted", `${labelOf(state)} is already ${STATUS_WORDS[state.status]}`));
    const text = checkedNote(input.option("text") ?? input.textAfter(used));
    await transact(core, async (at) => {
      await recordEdit(at, request.caller, state, { status: "CANCELLED" });
      if (text) await logActivity(at, id, { kind: "note", author: request.caller.name, text });
    });
    const caveat =
      state.carrier === OWN_WORK ? [] : [[`This changes your record only: ${state.carrierName} has not been told.`]];
    return toCaller(simpleCard("good", `Cancelled ${labelOf(state)}`, caveat));
  },
};
