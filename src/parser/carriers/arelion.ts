import { defineCarrier, firstOf, pattern, subject } from "../engine/describe.js";

/** Most of its notices carry a calendar, which is read first. */
export const arelion = defineCarrier({
  key: "arelion",
  name: "Arelion",
  aliases: ["Telia", "Telia Carrier", "TeliaSonera", "Twelve99"],
  signs: { domains: ["arelion.com", "teliacarrier.com", "teliacompany.com", "telia.com"], text: [/\bPWIC\d{5,}/] },
  id: firstOf(subject(/\bPWIC\d+/), pattern(/\bPWIC\d+/)),
  account: subject(/ from (?:Arelion|Telia)(?: Carrier)? to (.{2,100})$/),
});
