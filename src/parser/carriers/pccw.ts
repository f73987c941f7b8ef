import { defineCarrier, during, field, firstOf, list, subject } from "../engine/describe.js";

export const pccw = defineCarrier({
  key: "pccw",
  name: "PCCW Global",
  aliases: ["Console Connect"],
  signs: {
    domains: ["pccwglobal.com", "consoleconnect.com"],
    text: [/PCCW Global (?:wishe[ds]|apologi)/, /RPO Reference/],
    layout: [/^RPO Reference/m],
  },
  dates: { order: "day-first" },
  // Its calendars go by the INC number; the RPO reference gains a suffix with each amendment.
  id: firstOf(subject(/\bINC\w{6,}/), field("RPO Reference Number")),
  sent: field("Date"),
  windows: during(field("Date Time")),
  circuits: list("Service/Circuit Affected"),
});
