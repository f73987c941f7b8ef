import { findSubscription, removeSubscription } from "../alerts/subscriptions.js";
import { simpleCard } from "../cards/card.js";
import { transact } from "../core.js";
import { refuseExtraWords, toCaller, toChannel, type Command } from "./command.js";
import { channelOf, refuseConfigured, roleForChannel } from "./subscribe.js";

export const unsubscribe: Command = {
  name: "unsubscribe",
  topic: "Channels",
  summary: "stops alerts, reminders and digests in this channel",
  usage: "",
  options: ["channel"],
  role: "operator",
  roleFor: roleForChannel,
  async run(call) {
    refuseExtraWords(call);
    const { core, request } = call;
    const channel = channelOf(call);
    const here = channel === request.channel;
    return transact(core, async (at) => {
      const subscription = await findSubscription(at.tx, channel);
      if (!subscription) return toCaller(simpleCard("muted", `${here ? "This channel" : channel} is not subscribed`));
      refuseConfigured(subscription);
      await removeSubscription(at, channel);
      const title = `${request.caller.name} unsubscribed ${here ? "this channel" : channel}`;
      return (here ? toChannel : toCaller)(
        simpleCard("muted", title, [["The cards already there will no longer be kept current."]]),
      );
    });
  },
};
