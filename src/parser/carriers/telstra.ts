import { between, defineCarrier, during, field, firstOf, list, pattern } from "../engine/describe.js";

export const telstra = defineCarrier({
  key: "telstra",
  name: "Telstra",
  aliases: ["Telstra International", "Telstra Global", "Pacnet"],
  contact: "gpen@team.telstra.com",
  signs: {
    domains: ["telstra.com", "telstra.com.au", "telstraglobal.com"],
    text: [/Telstra Connect/, /gpen@team\.telstra/],
  },
  dates: { order: "day-first" },
  id: field("Change Reference", "Reference number"),
  account: firstOf(field("To"), pattern(/^Attention ([^\n]{2,100})$/)),
  summary: field("Maintenance Details"),
  windows: [between(field("Start time"), field("End time")), during(field("Maintenance Window"))],
  circuits: list("Service(s) Impacted", "Service/s under maintenance"),
});
