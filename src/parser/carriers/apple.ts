import { between, defineCarrier, field, firstOf, list, part, pattern, subject } from "../engine/describe.js";

export const apple = defineCarrier({
  key: "apple",
  name: "Apple",
  signs: { domains: ["apple.com"], text: [/Apple \(AS714\)/, /Apple Peering NOC/] },
  contact: "peering-noc@group.apple.com",
  id: firstOf(field("Reference Internal Ticket"), pattern(/\bCHG\d{6,}/)),
  account: part(field("Peer AS"), /\d+/),
  location: subject(/ for AS\d+ in (.{2,60})$/),
  windows: between(field("Start Time"), field("End Time")),
  // The peering is the circuit; its addresses let an inventory match it by either name.
  circuits: (document) => {
    const aliases = list("Peer IP")(document).map(({ id }) => id);
    return part(field("Peer AS"), /\d+/)(document).map(({ value, source }) => ({ id: `AS${value}`, aliases, source }));
  },
});
