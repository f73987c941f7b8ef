import { column, defineCarrier, during, field, firstOf, pattern, subject, table } from "../engine/describe.js";

export const equinix = defineCarrier({
  key: "equinix",
  name: "Equinix",
  aliases: ["Equinix Fabric", "Equinix Metal"],
  signs: {
    domains: ["equinix.com"],
    text: [/Dear Equinix Customer/i, /^Equinix (?:NOC|SMC)$/m],
    layout: [/^SPAN:/m, /^UTC:/m],
  },
  id: firstOf(
    subject(/\[([A-Z\d][A-Z\d-]{0,20}\d{5}[A-Z\d-]{0,20})\][^[]{0,40}$/),
    pattern(/Please reference ([A-Z\d][A-Z\d-]{3,40}\d)/),
  ),
  account: column("Account #"),
  location: field("IBX(s)", "LOCATION"),
  windows: during(field("UTC")),
  circuits: table({ id: ["Service Serial #", /\bserial\b/] }),
  impact: field("IMPACT"),
});
