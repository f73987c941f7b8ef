import { announce } from "../alerts/announce.js";
import { simpleCard } from "../cards/card.js";
import type { Person } from "../chat/person.js";
import { transact } from "../core.js";
import { logActivity } from "../maintenance/activity.js";
import { loadMaintenances } from "../maintenance/record.js";
import { labelOf } from "../maintenance/state.js";
import { jsonOrNull } from "../store/database.js";
import { clip, oneLine } from "../text.js";
import { toCaller, type Call, type Command } from "./command.js";
import { offerChoices } from "./listing.js";
import { namedMaintenance, refuseFurtherIds } from "./naming.js";

const PERSON = /^(me$|@)/i;

function ownerNamed({ request }: Call, name: string): Person | null {
  if (name === "" || /^(@?me|myself)$/i.test(name)) return request.caller;
  if (/^(nobody|none)$/i.test(name)) return null;
  // A bare name belongs to no platform, so it is shown but never notified.
  return request.mentioned?.[0] ?? { id: "", name: clip(oneLine(name).replace(/^@/, ""), 80) };
}

export const assign: Command = {
  name: "assign",
  aliases: ["take"],
  topic: "Act",
  summary: "gives the work an owner, whom reminders mention",
  usage: "ID [me|@PERSON|nobody]",
  examples: ["assign TTN-0004411 me"],
  options: ["page"],
  freeText: true,
  role: "operator",
  async run(call) {
    const { core, input, request } = call;
    if (input.words.length === 0) return offerChoices(call, "Assign to me");
    const given = input.words.filter((word) => !/^to$/i.test(word));
    const words = PERSON.test(given[0] ?? "") ? [...given.slice(1), ...given.slice(0, 1)] : given;
    const { maintenance, used } = await namedMaintenance(call, words);
    const { id, state } = maintenance;
    await refuseFurtherIds(call, words.slice(used, used + 1));
    const owner = ownerNamed(call, words.slice(used).join(" "));
    await transact(core, async (at) => {
      const [present = maintenance] = await loadMaintenances(at.tx, [id]);
      if (present.owner?.id === owner?.id && present.owner?.name === owner?.name) return;
      await at.tx.maintenance.updateMany({ where: { id }, data: { owner: jsonOrNull(owner) } });
      await logActivity(at, id, { kind: "assigned", author: request.caller.name, text: owner?.name ?? "" });
      await announce(at, [id]);
    });
    const caveat = owner?.id === "" ? [["That is only a name, so nobody will be notified. An @mention would be."]] : [];
    return toCaller(simpleCard("good", `${labelOf(state)} is assigned to ${owner?.name ?? "nobody"}`, caveat));
  },
};
