import { between, column, defineCarrier, field, firstOf, subject, table } from "../engine/describe.js";

export const windstream = defineCarrier({
  key: "windstream",
  name: "Windstream",
  aliases: ["Windstream Wholesale", "Uniti"],
  contact: "wci.maintenance.notifications@windstream.com",
  signs: {
    domains: ["windstream.com", "windstream.net"],
    text: [/Windstream Change Management/, /\bWMT ?#?: ?\d/],
    layout: [/^WMT:/m],
  },
  dates: { order: "month-first", abbreviations: { CST: "America/Chicago" } },
  id: [field("WMT"), subject(/\bWMT ?#?:? ?(\d+)/)],
  account: column("Name", "Account"),
  windows: between(field("Event Start"), field("Event End")),
  circuits: table({ id: ["Circuit ID"], alias: ["Cust Ckt ID"] }),
  impact: firstOf(column("Impact Type"), field("Service Affecting")),
});
