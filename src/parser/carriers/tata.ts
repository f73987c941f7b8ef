import { defineCarrier, during, field, list, subject } from "../engine/describe.js";

export const tata = defineCarrier({
  key: "tata",
  name: "Tata Communications",
  aliases: ["TCL", "Teleglobe", "VSNL"],
  contact: "planned.activity@tatacommunications.com",
  signs: { domains: ["tatacommunications.com"], text: [/Ticket Reference - TCL/, /\bTCL TT:/] },
  dates: { order: "day-first", abbreviations: { IST: "UTC+5:30" } },
  id: [field("Ticket Reference - TCL"), subject(/TCL TT: "?(\w+)/)],
  windows: during(field("Activity Window", "Revised Activity Window")),
  circuits: list("Service ID"),
});
