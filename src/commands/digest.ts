import { buildDigest } from "../alerts/digest.js";
import { defaultOptions } from "../alerts/subscriptions.js";
import { moment } from "../core.js";
import { toChannel, type Command } from "./command.js";
import { FILTER_OPTIONS, FILTER_USAGE, scopeFrom } from "./scope.js";

export const digest: Command = {
  name: "digest",
  topic: "Channels",
  summary: "shows this channel's digest now",
  usage: `[7d] ${FILTER_USAGE}`,
  examples: ["digest", "digest 14d"],
  options: FILTER_OPTIONS,
  role: "viewer",
  async run(call) {
    const { zone } = call.viewpoint;
    const usual = call.subscription ?? defaultOptions(zone);
    const scope = await scopeFrom(call, usual.ahead, usual.filter);
    return toChannel(await buildDigest(moment(call.core), { ...scope, zone }));
  },
};
