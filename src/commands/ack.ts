import { announce } from "../alerts/announce.js";
import { simpleCard } from "../cards/card.js";
import { windowLines } from "../cards/maintenance.js";
import { transact } from "../core.js";
import { logActivity } from "../maintenance/activity.js";
import { loadMaintenances } from "../maintenance/record.js";
import { labelOf } from "../maintenance/state.js";
import { json } from "../store/database.js";
import { toDate } from "../time/clock.js";
import { toCaller, type Command } from "./command.js";
import { namedMaintenance, offerChoices } from "./listing.js";
import { checkedNote } from "./note.js";

export const ack: Command = {
  name: "ack",
  aliases: ["acknowledge"],
  topic: "Act",
  summary: "says that you have seen the work and what it does",
  usage: "ID [COMMENT]",
  examples: ["ack TTN-0004411"],
  options: ["page"],
  freeText: true,
  role: "operator",
  async run(call) {
    const { core, input, request, viewpoint } = call;
    if (input.words.length === 0) return offerChoices(call, "Acknowledge", ({ acknowledged }) => !acknowledged);
    const { maintenance, used } = await namedMaintenance(call);
    const { id } = maintenance;
    const text = checkedNote(input.option("text") ?? input.words.slice(used).join(" "));
    return transact(core, async (at) => {
      const [{ state, acknowledged } = maintenance] = await loadMaintenances(at.tx, [id]);
      const label = labelOf(state);
      if (acknowledged)
        return toCaller(simpleCard("good", `${acknowledged.by.name} has already acknowledged ${label}`));
      await at.tx.maintenance.updateMany({
        where: { id },
        data: { acknowledgedBy: json(request.caller), acknowledgedAt: toDate(at.now) },
      });
      await logActivity(at, id, { kind: "acknowledged", author: request.caller.name, text });
      await announce(at, [id]);
      // The click may come from an old message, so the answer repeats the times that hold now.
      return toCaller(simpleCard("good", `Acknowledged ${label}`, windowLines({ state }, viewpoint, 6)));
    });
  },
};
