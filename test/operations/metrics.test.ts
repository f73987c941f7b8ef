import { expect, test } from "vitest";
import { reportSource } from "../../src/alerts/source-health.js";
import { loadInventory } from "../support/inventory.js";
import { DAY, fromToday, HOUR } from "../support/notices.js";
import { eventually, serveOnLoopback } from "../support/scratch.js";
import { doubtful, startOperations, TOKENS } from "./support.js";

const start = fromToday(10, 2);

async function scrape(bot) {
  const { text } = await bot.request("/metrics", { token: TOKENS.viewer });
  return Object.fromEntries(
    [...text.matchAll(/^(\w.*) (\S+)$/gm)].map(([, name, value]) => [name, Number(value.replace("Inf", "Infinity"))]),
  );
}

const circuitsOf = async (bot) => Object.entries(await scrape(bot)).filter(([name]) => name.startsWith("circuit_"));
const worked = async (bot) => (await circuitsOf(bot)).filter(([, value]) => value === 2).map(([name]) => name);
const series = (site) =>
  `circuit_maintenance_status{circuit="NL-WAVE-1",provider="Nordlink",circuit_type="Wave",location="${site}"}`;

test("a circuit is under maintenance during confirmed work that affects it, and at no other time", async () => {
  const bot = await startOperations();
  await bot.receive({ start, circuits: { "NL-WAVE-1": "DEGRADED", "NL-WAVE-3": "NO-IMPACT" } });
  await bot.store(doubtful({ id: "SF-1", provider: "Sudfibre", circuits: ["SF/77//A.1"], start }));
  expect((await circuitsOf(bot)).map(([, value]) => value)).toEqual([1, 1, 1, 1, 1]);
  bot.setClock(start + HOUR);
  expect(await worked(bot)).toEqual([series("Frankfurt"), series("Amsterdam")]);
  await bot.receive({ start, sequence: 2, status: "COMPLETED" });
  expect(await worked(bot)).toEqual([]);
});

test("the series follow the inventory, and leave out circuits that carry no traffic", async () => {
  const bot = await startOperations();
  await scrape(bot);
  await loadInventory(bot.core, 'circuit_id,provider,status\n"A""1\\",Nordlink,active\nB-2,Nordlink,decommissioned\n');
  expect(await circuitsOf(bot)).toEqual([
    ['circuit_maintenance_status{circuit="A\\"1\\\\",provider="Nordlink",circuit_type="",location=""}', 1],
  ]);
});

test("maintbot reports on its sources, notices, queue, deliveries and commands", async () => {
  const { url } = await serveOnLoopback((_request, _body, response) => response.writeHead(503).end());
  const bot = await startOperations({ webhooks: [{ name: "down", url, secret: "a".repeat(32) }] });
  expect(await scrape(bot)).toMatchObject({ 'maintbot_delivery_failures_total{destination="webhook"}': 0 });
  await reportSource(bot.core, "mailbox", { ok: true, detail: "" });
  await bot.receive({ start });
  await bot.store(doubtful({ id: "NL-2", start: start + DAY }));
  await bot.request("/api/v1/maintenances/nordlink/NL-100/acknowledge", { method: "POST" });
  await eventually(async () => expect((await scrape(bot))['maintbot_queue_jobs{state="retrying"}']).toBeGreaterThan(0));
  bot.advance(HOUR);

  const metrics = await scrape(bot);
  expect(metrics).toMatchObject({
    'maintbot_notices{outcome="parsed"}': 1,
    'maintbot_notices{outcome="review"}': 1,
    'maintbot_notices{outcome="failed"}': 0,
    maintbot_notices_awaiting_review: 1,
    'maintbot_source_last_success_age_seconds{source="webhook:down"}': Infinity,
    'maintbot_command_duration_seconds_count{command="ack"}': 1,
  });
  expect(metrics['maintbot_delivery_failures_total{destination="webhook"}']).toBeGreaterThan(0);
  for (const age of [
    metrics.maintbot_queue_oldest_age_seconds,
    metrics['maintbot_source_last_success_age_seconds{source="mailbox"}'],
  ])
    expect(Math.floor(age / HOUR)).toBe(1);
});
