import { defineCarrier, field, firstOf, list, pattern, startingAt, subject } from "../engine/describe.js";

const place = firstOf(pattern(/maintenance in ([^\n]{2,80}?),? at \d/), subject(/ - ([^-]{2,80}) - \d{4}-\d\d/));

export const netflix = defineCarrier({
  key: "netflix",
  name: "Netflix",
  aliases: ["Netflix Open Connect"],
  signs: { domains: ["netflix.com"], text: [/Netflix \(AS2906\)/, /Netflix Open Connect - /] },
  idFrom: [place],
  account: pattern(/\((AS(?!2906\))\d+)\)/),
  location: place,
  windows: startingAt(field(/\bmaintenance\b.* at$/)),
  circuits: list("Your IPs"),
});
