import { announce } from "../alerts/announce.js";
import { paragraph, simpleCard, strong, type Line } from "../cards/card.js";
import { windowLines } from "../cards/maintenance.js";
import { transact, type Moment } from "../core.js";
import { logActivity } from "../maintenance/activity.js";
import { loadMaintenances, type Maintenance } from "../maintenance/record.js";
import { labelOf } from "../maintenance/state.js";
import { json, jsonOrNull } from "../store/database.js";
import { count } from "../text.js";
import { toDate } from "../time/clock.js";
import { refuseExtraWords, toCaller, type Call, type Command } from "./command.js";
import { offerChoices } from "./listing.js";
import { namedMaintenance, onlyMaintenances, refuseMistypedIds } from "./naming.js";
import { addNote, checkedNote } from "./note.js";

interface Acknowledged {
  title: string;
  lines: Line[];
}

async function acknowledge(
  at: Moment,
  { request: { caller }, viewpoint }: Call,
  maintenance: Maintenance,
  text: string,
): Promise<Acknowledged> {
  const [{ id, state, acknowledged } = maintenance] = await loadMaintenances(at.tx, [maintenance.id]);
  if (acknowledged) {
    if (text) await addNote(at, id, caller, text);
    const title = `${acknowledged.by.name} has already acknowledged ${labelOf(state)}`;
    return { title, lines: text ? [["Your comment is kept as a note."]] : [] };
  }
  await at.tx.maintenance.updateMany({
    where: { id },
    data: { acknowledgedBy: json(caller), acknowledgedAt: toDate(at.now) },
  });
  await logActivity(at, id, { kind: "acknowledged", author: caller.name, text });
  await announce(at, [id]);
  // The click may come from an old message, so the answer repeats the times that hold now.
  return { title: `Acknowledged ${labelOf(state)}`, lines: windowLines({ state }, viewpoint, 6) };
}

export const ack: Command = {
  name: "ack",
  aliases: ["acknowledge"],
  topic: "Act",
  summary: "says that you have seen the work and what it does",
  usage: "ID [COMMENT] | ID ID...",
  examples: ["ack TTN-0004411", "ack TTN-0004411 RL-7730"],
  options: ["page"],
  freeText: true,
  role: "operator",
  async run(call) {
    const { core, input } = call;
    if (input.words.length === 0) return offerChoices(call, "Acknowledge", ({ acknowledged }) => !acknowledged);
    const { maintenance, used } = await namedMaintenance(call);
    const others = await onlyMaintenances(core.db, input.words.slice(used));
    if (others.length === 0) await refuseMistypedIds(core.db, maintenance, input.words.slice(used));
    const text = others.length > 0 ? "" : checkedNote(input.option("text") ?? input.textAfter(used));
    return transact(core, async (at) => {
      const first = await acknowledge(at, call, maintenance, text);
      if (others.length === 0) return toCaller(simpleCard("good", first.title, first.lines));
      const all = [first];
      for (const other of others) all.push(await acknowledge(at, call, other, text));
      const blocks = all.flatMap(({ title, lines }) => paragraph([[strong(title)], ...lines]));
      return toCaller({ ...simpleCard("good", `${count(all.length, "maintenance")} acknowledged`), blocks });
    });
  },
};

export const unack: Command = {
  name: "unack",
  aliases: ["unacknowledge"],
  topic: "Act",
  summary: "takes an acknowledgement back",
  usage: "ID",
  options: ["page"],
  freeText: true,
  role: "operator",
  async run(call) {
    const { core, input, request } = call;
    if (input.words.length === 0) return offerChoices(call, "Take back", ({ acknowledged }) => acknowledged !== null);
    const { maintenance, used } = await namedMaintenance(call);
    refuseExtraWords(call, used);
    return transact(core, async (at) => {
      const [{ id, state, acknowledged } = maintenance] = await loadMaintenances(at.tx, [maintenance.id]);
      if (!acknowledged) return toCaller(simpleCard("muted", `Nobody has acknowledged ${labelOf(state)}`));
      await at.tx.maintenance.updateMany({
        where: { id },
        data: { acknowledgedBy: jsonOrNull(null), acknowledgedAt: null },
      });
      const activity = { author: acknowledged.by.name, text: request.caller.name };
      await logActivity(at, id, { kind: "acknowledgement-cleared", ...activity });
      await announce(at, [id]);
      return toCaller(simpleCard("good", `${labelOf(state)} is no longer acknowledged`));
    });
  },
};
