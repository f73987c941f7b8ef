import { defineCarrier } from "../engine/describe.js";

/** Its notices carry a calendar, which is read first. */
export const eunetworks = defineCarrier({
  key: "eunetworks",
  name: "euNetworks",
  signs: {
    domains: ["eunetworks.com"],
    text: [
      /euNetworks (?:\w+ ){1,2}(?:Works?|Maintenance)\b.{0,30}\d{6}/,
      /euNetworks Change Management|maintenance@eunetworks\./,
    ],
  },
  dates: { order: "day-first" },
});
