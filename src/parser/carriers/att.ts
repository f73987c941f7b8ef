import { between, defineCarrier, field, table } from "../engine/describe.js";

export const att = defineCarrier({
  key: "att",
  name: "AT&T",
  aliases: ["AT and T", "American Telephone and Telegraph"],
  signs: {
    domains: ["att.com", "att.net"],
    text: [/AT&T (?:Planned |Network )?Maintenance/i],
    layout: [/^Event ID:/m, /^(?:Customer Impact Description|Business Risk):/m],
  },
  dates: { order: "month-first" },
  id: field("Event ID"),
  summary: field("Description", "Summary"),
  windows: between(field("Start Time"), field("End Time")),
  circuits: table({ id: ["Circuit/Asset", "Circuit ID", "Circuit", "Asset"] }),
  impact: field("Business Risk", "Summary"),
});
