import { between, defineCarrier, field, firstOf, list, pattern, subject } from "../engine/describe.js";

export const hgc = defineCarrier({
  key: "hgc",
  name: "HGC",
  aliases: ["HGC Global Communications", "Hutchison Global Communications"],
  contact: "hgcinocpw@hgc.com.hk",
  signs: { domains: ["hgc.com.hk", "hgc-intl.com"], text: [/HGC Maintenance Work/i, /^HGC Global Communications/m] },
  dates: { order: "day-first" },
  id: firstOf(subject(/\bTIC\d+/), pattern(/\bTIC\d+/), subject(/[|(] ?([A-Z]{2,5}\d{8,})\)?$/)),
  windows: between(field("Maintenance Window start"), field("Maintenance Window end")),
  circuits: list("Circuit ID"),
});
