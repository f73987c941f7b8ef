import { moment } from "../core.js";
import { openMaintenances } from "../maintenance/queries.js";
import { count } from "../text.js";
import { refuseExtraWords, toCaller, type Command } from "./command.js";
import { listCard } from "./listing.js";

export const mine: Command = {
  name: "mine",
  topic: "Look",
  summary: "lists the open work that is assigned to you",
  usage: "",
  options: ["page"],
  role: "viewer",
  async run(call) {
    refuseExtraWords(call);
    const own = (await openMaintenances(moment(call.core))).filter(({ owner }) => owner?.id === call.request.caller.id);
    const title = own.length > 0 ? `${count(own.length, "maintenance")} assigned to you` : "Nothing is assigned to you";
    return toCaller(await listCard(call, title, own));
  },
};
