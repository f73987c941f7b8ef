import { between, defineCarrier, field, list, subject } from "../engine/describe.js";

export const momentum = defineCarrier({
  key: "momentum",
  name: "Momentum",
  aliases: ["Momentum Telecom"],
  contact: "maintenance@momentumtelecom.com",
  signs: {
    domains: ["momentumtelecom.com", "gomomentum.com"],
    text: [/Momentum Data (?:Support )?Services/, /being a Momentum customer/],
  },
  dates: { order: "month-first", abbreviations: { CST: "America/Chicago" } },
  id: subject(/\| ?(\d{5,}) ?(?:\||$)/),
  account: field("Account"),
  windows: between(field("Maintenance start"), field("Maintenance finish", "Maintenance end")),
  circuits: list("Circuit ID(s) impacted"),
});
