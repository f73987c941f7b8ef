import { between, defineCarrier, field, firstOf, pattern, subject, table } from "../engine/describe.js";

export const globalcloudxchange = defineCarrier({
  key: "globalcloudxchange",
  name: "Global Cloud Xchange",
  aliases: ["GCX", "FLAG Telecom", "Reliance Globalcom"],
  contact: "change@gcxworld.com",
  signs: {
    domains: ["globalcloudxchange.com", "gcxworld.com"],
    text: [/Global Cloud Xchange GNOC/i, /change@gcxworld\.com/i],
    layout: [/Primary Start Date/, /Backup Start Date/, /\bPE\d{10,}/],
  },
  dates: { order: "day-first" },
  id: firstOf(subject(/\b[A-Z]{2}\d{10,}/), pattern(/\bPE\d{10,}/)),
  summary: pattern(/^Dear [^\n]{2,100}\n([^\n]{20,})/),
  windows: between(field("Primary Start Date"), field("Primary End Date")),
  circuits: table({ id: ["Service ID"] }),
});
