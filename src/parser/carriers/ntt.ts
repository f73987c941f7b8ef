import { defineCarrier, firstOf, pattern, subject } from "../engine/describe.js";

/** Its notices carry a calendar, which is read first. */
export const ntt = defineCarrier({
  key: "ntt",
  name: "NTT",
  aliases: ["NTT Communications", "NTT GIN", "NTT DATA", "NTT America"],
  signs: {
    domains: ["ntt.net", "ntt.com", "global.ntt"],
    text: [/\b(?:VNOC|GIN)-\d-\d{6,}/, /NTT[\w .]{0,30}\(AS2914\)/],
  },
  id: firstOf(subject(/\b(?:VNOC|GIN)-[\w-]+\d/), pattern(/\b(?:VNOC|GIN)-[\w-]+\d/)),
});
