import { between, defineCarrier, field, pattern, subject, table } from "../engine/describe.js";

export const crowncastle = defineCarrier({
  key: "crowncastle",
  name: "Crown Castle",
  aliases: ["Crown Castle Fiber", "Lightower"],
  contact: "fiberchangemgmt@crowncastle.com",
  signs: {
    domains: ["crowncastle.com"],
    text: [/Crown Castle Fiber (?:network|Change|\w+ Maintenance|makes every)/i, /fiberchangemgmt@/i],
    layout: [/^Location of Work:/m, /^Ticket Number: CM\d/m],
  },
  dates: { order: "month-first", abbreviations: { CST: "America/Chicago" } },
  id: [field("Ticket Number"), subject(/\bCM\d{8,}/)],
  account: pattern(/^Dear ([^\n]{2,100}),$/),
  windows: between(field("Scheduled Start"), field("Scheduled End")),
  circuits: table({ id: ["Circuit ID"] }),
  impact: field("Expected Impact Duration", "Expected Customer Impact"),
});
