import { listSubscriptions } from "../alerts/subscriptions.js";
import { joined, paragraph, strong } from "../cards/card.js";
import { subscriptionLines } from "../cards/subscription.js";
import { count } from "../text.js";
import { refuseExtraWords, toCaller, type Command } from "./command.js";
import { itemsOn, pagedCard, pageOf } from "./paging.js";

export const subscriptions: Command = {
  name: "subscriptions",
  topic: "Channels",
  summary: "lists which channels get what",
  usage: "",
  options: ["page"],
  role: "viewer",
  async run(call) {
    refuseExtraWords(call);
    const isHere = (channel: string): boolean => channel === call.request.channel;
    const all = (await listSubscriptions(call.core.db)).sort(
      (a, b) => Number(isHere(b.channel)) - Number(isHere(a.channel)),
    );
    const page = pageOf(call, all.length);
    const blocks = itemsOn(page, all).flatMap((subscription) => {
      const { channel, origin } = subscription;
      const name = joined([
        strong(channel),
        isHere(channel) && "this channel",
        origin === "settings" && "from the settings file",
      ]);
      return paragraph([name, ...subscriptionLines(subscription, call.viewpoint.now)]);
    });
    const title =
      all.length > 0 ? count(all.length, "subscription") : "No channel is subscribed, so nobody gets alerts";
    const buttons = call.subscription ? [] : [{ label: "Subscribe this channel", command: "subscribe" }];
    return toCaller(pagedCard(page, { tone: all.length > 0 ? "info" : "warning", title, blocks, buttons }));
  },
};
