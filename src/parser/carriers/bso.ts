import { between, defineCarrier, field, list } from "../engine/describe.js";

export const bso = defineCarrier({
  key: "bso",
  name: "BSO",
  aliases: ["BSO Network", "IX Reach"],
  signs: {
    domains: ["bso.co", "bsonetwork.com", "bsonetwork.net"],
    text: [/BSO Support process/, /BSO - Redefining/, /servicedesk\.bsonetwork/],
    layout: [/^Timeslot start time/m, /^Service ID \(SID\)/m],
  },
  id: field("Maintenance ID"),
  summary: field("Maintenance Reason"),
  windows: between(field("Timeslot start time"), field("Timeslot end time")),
  circuits: list("Service ID (SID)"),
});
