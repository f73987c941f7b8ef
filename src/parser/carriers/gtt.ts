import { between, column, defineCarrier, field, part, subject, table } from "../engine/describe.js";

export const gtt = defineCarrier({
  key: "gtt",
  name: "EXA (GTT)",
  aliases: ["EXA", "EXA Infrastructure", "Interoute", "Hibernia Networks"],
  signs: {
    domains: ["exainfra.net", "gtt.net", "gttcorp.org"],
    text: [/^(?:GTT|EXA) Network Operations/m, /\b(?:GTT|EXA) (?:\w+ )?Work Notification/, /InfraCo\.CM@/i],
    layout: [/^Planned Work Notification: \d/m, /SLID\/CCSD/],
  },
  dates: { order: "day-first" },
  id: [part(field("Planned Work Notification"), /^\d+/), subject(/\bTT ?#? ?\(?(\d+)/)],
  account: column("Customer PON"),
  windows: between(field("Start"), field("End")),
  circuits: table({ id: ["SLID/CCSD", "Services Affected"], alias: ["Services Affected"] }),
});
