import { calendar, DAY, HOUR } from "../support/notices.js";
import { MONDAY, openTeam } from "../support/team.js";

export async function busyTeam(settings) {
  const team = await openTeam(settings);
  await team.store(calendar({ id: "NL-1", start: MONDAY - HOUR, summary: "Amplifier swap" }));
  await team.store(calendar({ id: "NL-2", start: MONDAY + 2 * DAY, impact: "DEGRADED", circuits: ["NL_50%"] }));
  await team.store(
    calendar({
      id: "PX-3",
      provider: "Polderix",
      start: MONDAY + 10 * DAY,
      sent: MONDAY,
      summary: "Work in Frankfurt",
    }),
  );
  return team;
}

export const idsIn = ({ text }) => [...new Set(text.match(/\b(NL|PX|OWN)-\d+\b/g))];
export const work = async (team, id) =>
  (await team.exported()).maintenances.find(({ maintenance_id }) => maintenance_id === id);
