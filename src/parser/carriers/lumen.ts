import { between, defineCarrier, field, firstOf, part, phrases, subject, table } from "../engine/describe.js";

export const lumen = defineCarrier({
  key: "lumen",
  name: "Lumen",
  aliases: ["CenturyLink", "Level 3", "Level3", "Qwest", "Global Crossing"],
  signs: {
    domains: ["lumen.com", "centurylink.com", "level3.com"],
    text: [/(?:Lumen|CenturyLink) intends to carry out/, /via the (?:Lumen|CenturyLink) (?:Customer )?Portal/],
    layout: [/^(?:Scheduled )?Maintenance(?: Window)? #:/m, /^Maintenance Location\(s\):|Alt Circuit ID/m],
  },
  dates: { order: "month-first", abbreviations: { CST: "America/Chicago" } },
  // Each night has the ticket's number with a suffix, which is left off so that all of them are one maintenance.
  id: firstOf(
    part(field(/^(?:scheduled )?maintenance (?:window )?no$/), /^\d+/),
    subject(/Maintenance(?: Window)? #: ?(\d+)/),
  ),
  oneWindow: /^Scheduled Maintenance Window #|^Updates:\n.{0,60}maintenance window [\d-]{3,20} has ended/m,
  sent: field("Updates"),
  windows: between(field("Start"), field("End")),
  circuits: table({ id: ["Circuit ID"], alias: ["Alt Circuit ID"] }),
  // When a window ends, the log says only that; the circuits' Status column says what became of the work.
  status: phrases({
    "RE-SCHEDULED": [/\| Alternate Night$/m],
    POSTPONED: [/\| Postponed$/m],
    CANCELLED: [/\| Not Completed$/m],
  }),
});
