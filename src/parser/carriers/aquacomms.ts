import { between, defineCarrier, field, firstOf, greeting, list, subject } from "../engine/describe.js";

export const aquacomms = defineCarrier({
  key: "aquacomms",
  name: "Aqua Comms",
  signs: { domains: ["aquacomms.com"], text: [/Aqua ?Comms (?:NOC|Planned|Emergency)/i] },
  dates: { order: "day-first" },
  id: [field("Ticket Number"), subject(/\bISSUE=(\d+)/)],
  account: firstOf(greeting, subject(/\bPROJ=(\d+)/)),
  windows: between(field("Scheduled Start"), field("Scheduled End")),
  circuits: list("Service ID"),
});
