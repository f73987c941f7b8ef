import { expect, test } from "vitest";
import { fromToday } from "../support/notices.js";
import { startJira } from "../tickets/desks/jira.js";
import { startApi } from "./api-client.js";

test("tickets that were sent are listed and shown, and drafts are not", async () => {
  const desk = await startJira();
  const bot = await startApi({ desks: desk.desks });
  await bot.receive({ start: fromToday(10) });
  const { card } = await bot.say("ticket NL-100 preview");
  expect(await bot.all("/tickets", "id")).toEqual([]);
  expect((await bot.api("GET /tickets/T1")).status).toBe(404);

  await bot.say(card.buttons.find(({ label }) => label === "Send").command, { via: "button" });
  const { number } = desk.tickets[0];
  expect(await bot.all("/tickets?open=true&desk=jira", "number")).toEqual([number]);
  expect(await bot.all("/tickets?open=false", "number")).toEqual([]);
  expect(await bot.all("/tickets?state=closed", "number")).toEqual([]);
  const { json } = await bot.api(`GET /tickets/${number}`);
  expect(json).toMatchObject({
    id: "T1",
    state: "open",
    maintenance: { carrier: "nordlink", maintenance_id: "NL-100" },
  });
  expect(json.history).not.toEqual([]);
  expect((await bot.api("GET /maintenances/nordlink/NL-100")).json.tickets).toMatchObject([{ number }]);
});
