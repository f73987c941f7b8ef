import { simpleCard } from "../cards/card.js";
import { buttonFor, STATUS_WORDS } from "../cards/wording.js";
import { transact } from "../core.js";
import { UserError } from "../errors.js";
import { recordEdit } from "../maintenance/edits.js";
import { isClosed, labelOf, OWN_WORK } from "../maintenance/state.js";
import { refuseExtraWords, toCaller, type Command } from "./command.js";
import { offerChoices, resultCard } from "./listing.js";
import { namedMaintenance, refuseFurtherIds } from "./naming.js";
import { addNote, checkedNote } from "./note.js";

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
    await refuseFurtherIds(call, input.words.slice(used));
    if (isClosed(state))
      return toCaller(simpleCard("muted", `${labelOf(state)} is already ${STATUS_WORDS[state.status]}`));
    const text = checkedNote(input.option("text") ?? input.textAfter(used));
    await transact(core, async (at) => {
      await recordEdit(at, request.caller, state, { status: "CANCELLED" });
      if (text) await addNote(at, id, request.caller, text);
    });
    const caveat =
      state.carrier === OWN_WORK ? [] : [[`This changes your record only: ${state.carrierName} has not been told.`]];
    return toCaller(simpleCard("good", `Cancelled ${labelOf(state)}`, caveat, [buttonFor(state, "Undo", "uncancel")]));
  },
};

export const uncancel: Command = {
  name: "uncancel",
  aliases: ["reinstate"],
  topic: "Act",
  summary: "puts cancelled work back at its time",
  usage: "ID",
  freeText: true,
  role: "operator",
  async run(call) {
    const { core, input, request, viewpoint } = call;
    if (input.words.length === 0) throw new UserError('Say which work. "search" also finds what is cancelled.');
    const { maintenance, used } = await namedMaintenance(call);
    const { state } = maintenance;
    refuseExtraWords(call, used);
    if (state.status !== "CANCELLED") return toCaller(simpleCard("muted", `${labelOf(state)} is not cancelled`));
    return transact(core, async (at) => {
      const edited = await recordEdit(at, request.caller, state, { status: "CONFIRMED" });
      return toCaller(await resultCard(at, "No longer cancelled", edited.maintenance, viewpoint));
    });
  },
};
