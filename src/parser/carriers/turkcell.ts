import { between, defineCarrier, each, field, firstOf, pattern } from "../engine/describe.js";

export const turkcell = defineCarrier({
  key: "turkcell",
  name: "Turkcell",
  aliases: ["Turkcell Superonline", "Superonline"],
  contact: "inoc@superonline.net",
  signs: { domains: ["turkcell.com.tr", "superonline.net"], text: [/TURKCELL SUPERONLINE/, /inoc@superonline\.net/] },
  dates: { order: "day-first", zone: "Europe/Istanbul" },
  id: field("Maintenance Number"),
  account: firstOf(pattern(/^[^\s\d]*\d\S*?(?::| \|) ([^|\n]{2,100}) \| /), pattern(/ \d{6,}\|([^|\n]{2,100})\|/)),
  summary: field("Impact of the maintenance"),
  windows: between(field("Start Time"), field("End Time")),
  // Either rows of circuit, customer and impact, or a router's interface descriptions, pasted in.
  circuits: each(firstOf(pattern(/^([^\s\d]*\d\S*?)(?::| \|) [^|\n]{2,100} \| /), pattern(/ (\d{6,})\|/))),
});
