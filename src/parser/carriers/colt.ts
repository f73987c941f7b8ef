import { between, column, defineCarrier, field, firstOf, part, subject, table } from "../engine/describe.js";

export const colt = defineCarrier({
  key: "colt",
  name: "Colt",
  aliases: ["Colt Technology Services"],
  contact: "PlannedWorks@colt.net",
  signs: { domains: ["colt.net"], text: [/Colt Change management/i, /Colt (?:[\w-]+ ){1,4}Maintenance Notification/] },
  dates: { order: "day-first" },
  id: [part(field(/^planned work.* ref/), /\S+/), subject(/\bCRQ[\d-]+\d/)],
  account: firstOf(column("Legal Customer"), subject(/\] for (.{2,100}), \d+$/)),
  windows: between(field("Start Date"), field("End Date")),
  circuits: table({ id: ["Circuit ID"], alias: [/^customer ref/] }),
  impact: field("Outage Duration"),
});
