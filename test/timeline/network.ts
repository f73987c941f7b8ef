import { ingestNotice } from "../../src/maintenance/ingest.js";
import { loadInventory } from "../support/inventory.js";
import { calendar, DAY, HOUR } from "../support/notices.js";

const CITIES =
  "Frankfurt,Amsterdam,London,Paris,Zürich,Kraków,Madrid,Stockholm,New York,Ashburn,Chicago,São Paulo,Singapore,Αθήνα";
const CARRIERS = ["Nordlink", "Westwave", "Polarnet"];
const IMPACTS = ["OUTAGE", "DEGRADED", "OUTAGE", "REDUCED-REDUNDANCY", "NO-IMPACT"];

/** Sites with two or three circuits each, and work on them over the `days` after the midnight `from`. */
export async function busyNetwork(core, from, { maintenances, sites = 14, days = 13 }) {
  const names = Array.from({ length: sites }, (_, index) => CITIES.split(",")[index] ?? `Branch ${index}`);
  const circuits = names.flatMap((site, index) =>
    CARRIERS.slice(0, 2 + (index % 2)).map((provider) => ({
      id: `${provider.slice(0, 2).toUpperCase()}-WAVE-${1000 + index}`,
      provider,
      site,
    })),
  );
  const lines = circuits.map(
    ({ id, provider, site }, index) =>
      `${id},${provider},${site},edge${1 + (index % 2)},et-0/0/${index},${index % 3 ? 100 : 10}G`,
  );
  await loadInventory(core, ["circuit_id,provider,site_a,device,interface,bandwidth", ...lines].join("\n"));
  for (let index = 0; index < maintenances; index++) {
    const { id, provider } = circuits[(index * 11) % circuits.length];
    const work = {
      provider,
      id: `CHG-${4100 + index}`,
      start: from + (1 + ((index * 5) % days)) * DAY + (index % 4) * HOUR,
      hours: 3 + (index % 6),
      sent: from - 20 * DAY,
      circuits: [id],
      impact: IMPACTS[index % IMPACTS.length],
    };
    await ingestNotice(core, Buffer.from(calendar(work)), "test");
  }
}

/** One notice with an event for each `[start, ...circuits]`. */
export function nightByNight(...nights) {
  const sent = nights[0][0] - 30 * DAY;
  const events = nights.map(([start, ...circuits], index) =>
    /BEGIN:VEVENT[^]*END:VEVENT\r\n/.exec(calendar({ start, circuits, sent }))[0].replace("UID:", `UID:${index}-`),
  );
  return `BEGIN:VCALENDAR\r\nVERSION:2.0\r\n${events.join("")}END:VCALENDAR\r\n`;
}
