import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { reportSource } from "../../src/alerts/source-health.js";
import { INVENTORY, startOperations } from "../operations/support.js";
import { fromToday } from "../support/notices.js";

function promtool(args, input) {
  const { status, stdout, stderr, error } = spawnSync("promtool", args, { input, encoding: "utf8" });
  expect(status, String(error ?? stdout + stderr)).toBe(0);
}

test("promtool accepts /metrics, which has every metric that the rules use", async () => {
  const bot = await startOperations({}, { inventory: `${INVENTORY}"Ä""1\\",Nordlink,,"Two\nlines",,,,\n` });
  await reportSource(bot.core, "mailbox", { ok: false, detail: "refused" });
  await bot.receive({ start: fromToday(0), hours: 48 });
  await bot.request("/api/v1/maintenances/nordlink/NL-100/acknowledge", { method: "POST" });
  const { text, headers } = await bot.request("/metrics");
  expect(headers.get("content-type")).toContain("version=0.0.4");
  promtool(["check", "metrics"], text);

  const rules = parse(readFileSync("examples/prometheus-rules.yml", "utf8")).groups.flatMap((group) => group.rules);
  const used = rules.flatMap(({ expr }) => expr.match(/\b(maintbot|circuit)_\w+/g) ?? []);
  expect(used.length).toBeGreaterThan(5);
  for (const name of used) expect(text).toMatch(new RegExp(`^${name}[{ ]`, "m"));
});

test("promtool accepts the example settings, and the rules fire when they should", () => {
  promtool(["check", "config", "--lint-fatal", "examples/prometheus.yml"]);
  promtool(["test", "rules", "test/external/prometheus-rules.test.yml"]);
});
