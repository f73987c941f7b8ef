import { defineCarrier, during, field, table } from "../engine/describe.js";

export const verizon = defineCarrier({
  key: "verizon",
  name: "Verizon",
  aliases: ["Verizon Business", "MCI", "UUNET", "XO Communications"],
  contact: "GEMC@verizon.com",
  signs: {
    domains: ["verizon.com", "verizonbusiness.com", "verizonenterprise.com"],
    text: [/^Verizon Maintenance Notification/m, /Verizon MASTARS/],
    layout: [/MASTARS/],
  },
  dates: { order: "month-first", abbreviations: { CST: "America/Chicago" } },
  id: field(/mastars request/, /mastars event/),
  windows: during(field("Maintenance Date/Time")),
  circuits: table({ id: ["Circuit ID"] }),
  impact: field("Planned Circuit Downtime"),
});
