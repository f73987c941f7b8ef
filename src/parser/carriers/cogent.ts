import { between, defineCarrier, field, firstOf, list, pattern } from "../engine/describe.js";

export const cogent = defineCarrier({
  key: "cogent",
  name: "Cogent",
  aliases: ["Cogentco"],
  contact: "support@cogentco.com",
  signs: {
    domains: ["cogentco.com"],
    text: [/Dear Cogent Customer/i, /Cogent customers receiving service/],
    layout: [/^Work order number:/im, /^Order ID\(s\) impacted:/im],
  },
  dates: { order: "month-first", abbreviations: { CST: "America/Chicago" } },
  id: firstOf(field("Work order number"), pattern(/Maintenance Ticket: ([\w-]+)/)),
  summary: pattern(/The purpose of this (?:work|maintenance) is [^\n.]{5,300}/),
  location: pattern(
    /receiving service (?:in|at) (?:the )?(?:greater )?([^\n]{2,80}?)(?: metro)?(?: area)? (?:will|may|were)\b/,
  ),
  windows: between(field("Start time"), field("End time")),
  circuits: list("Order ID(s) impacted"),
});
