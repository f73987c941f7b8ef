import { buildDigest } from "../alerts/digest.js";
import { defaultOptions } from "../alerts/subscriptions.js";
import { moment } from "../core.js";
import { DAY } from "../time/clock.js";
import { toChannel, type Command } from "./command.js";
import { FILTER_OPTIONS, FILTER_USAGE, filterFrom } from "./listing.js";
import { horizonFrom } from "./upcoming.js";

export const digest: Command = {
  name: "digest",
  topic: "Channels",
  summary: "shows this channel's digest now",
  usage: `[7d] ${FILTER_USAGE}`,
  examples: ["digest", "digest 14d"],
  options: FILTER_OPTIONS,
  role: "viewer",
  async run({ core, input, subscription, viewpoint: { zone } }) {
    const usual = subscription ?? defaultOptions(zone);
    const ahead = Math.min(horizonFrom(input.words, usual.ahead), 3660 * DAY);
    return toChannel(
      await buildDigest(moment(core), { ...usual, zone, ahead, filter: filterFrom(input, usual.filter) }),
    );
  },
};
