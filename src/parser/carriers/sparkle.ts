import { between, defineCarrier, field, list, part } from "../engine/describe.js";

export const sparkle = defineCarrier({
  key: "sparkle",
  name: "Sparkle",
  aliases: ["TI Sparkle", "Telecom Italia Sparkle", "Seabone"],
  contact: "TISAmericaNOC@tisparkle.com",
  signs: { domains: ["tisparkle.com", "seabone.net"], text: [/Sparkle (?:Ticket Number|TT#)/, /^TI Sparkle\b/m] },
  dates: { order: "month-first" },
  id: part(field("Sparkle Ticket Number"), /^[\w-]+/),
  windows: between(field("Start Date"), field("End Date")),
  circuits: list(/^circuits? involved/),
});
