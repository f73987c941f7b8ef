import { between, defineCarrier, field, firstOf, pattern, subject, table } from "../engine/describe.js";

export const megaport = defineCarrier({
  key: "megaport",
  name: "Megaport",
  signs: { domains: ["megaport.com"], text: [/^The Megaport Team/m, /using Megaport's services/] },
  dates: { order: "day-first" },
  id: firstOf(
    pattern(/\b(?:maintenance|outage)(?: event| activity)? \(([\w-]{4,40})\)/i),
    subject(/\(([\w-]{0,20}\d{3}[\w-]{0,20})\)/),
  ),
  account: pattern(/^Hi ([^\n]{2,100}?),?$/),
  windows: between(field("Start Date and Time"), field("End Date and Time")),
  circuits: table({ id: ["Service ID"], alias: ["Service Name"] }),
  impact: pattern(/Expected impact: ([^\n]{2,300})/i),
});
