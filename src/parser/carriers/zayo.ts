import { defineCarrier, during, field, firstOf, phrases, subject, table } from "../engine/describe.js";

export const zayo = defineCarrier({
  key: "zayo",
  name: "Zayo",
  aliases: ["AboveNet", "Allstream", "Electric Lightwave"],
  contact: "mr@zayo.com",
  signs: {
    domains: ["zayo.com"],
    text: [/^Zayo Maintenance Notification/m, /\bZAYO TTN-\d/, /Zayo Global Change Management/, /^Dear Zayo Customer/m],
    layout: [/^Maintenance Ticket #: ?TTN-/m],
  },
  dates: { order: "month-first", abbreviations: { CST: "America/Chicago" } },
  id: [field("Maintenance Ticket #"), subject(/\bTTN-\d+/)],
  account: firstOf(field("Customer"), subject(/\*\*\*([^*]{2,100})\*\*\*ZAYO/i)),
  sent: field("Date Notice Sent"),
  windows: during(field(/\b(?:activity|primary) dates?\b/, "Maintenance Window")),
  circuits: table({ id: ["Circuit Id"] }),
  status: phrases({ "WINDOW-ENDED": [/END OF WINDOW NOTIFICATION/] }),
});
