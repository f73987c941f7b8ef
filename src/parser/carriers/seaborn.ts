import { between, defineCarrier, during, field, firstOf, list, subject } from "../engine/describe.js";

export const seaborn = defineCarrier({
  key: "seaborn",
  name: "Seaborn",
  aliases: ["Seaborn Networks", "Seabras"],
  contact: "noc@seabornnetworks.com",
  signs: { domains: ["seabornnetworks.com"], text: [/^Seaborn (?:Networks$|Ticket)/m] },
  dates: { order: "month-first" },
  id: [field("Seaborn Ticket number"), firstOf(subject(/\bTT ?# ?(\d+)/), subject(/(?:^|\] )(\d{4,}) /))],
  account: subject(/\[([^\]#]{2,60})\] \d{4,} /),
  windows: [between(field("Start date"), field("Finish date", "End date")), during(field("Schedule"))],
  circuits: list("Circuit impacted", "Circuits impacted", "Affected circuit", "Affected circuits"),
});
