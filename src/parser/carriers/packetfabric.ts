import { defineCarrier, firstOf, pattern, subject } from "../engine/describe.js";

/** Its notices carry a calendar, which is read first. */
export const packetfabric = defineCarrier({
  key: "packetfabric",
  name: "PacketFabric",
  contact: "support@packetfabric.com",
  signs: { domains: ["packetfabric.com"], text: [/PacketFabric \[[A-Z]+-\d+\]/] },
  dates: { order: "month-first" },
  id: firstOf(subject(/\[([A-Z]+-\d+)\]/), pattern(/PacketFabric \[([A-Z]+-\d+)\]/)),
});
