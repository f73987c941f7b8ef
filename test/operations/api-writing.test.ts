import { expect, test } from "vitest";
import { calendarMail, DAY, fromToday, HOUR } from "../support/notices.js";
import { eventually } from "../support/scratch.js";
import { startApi } from "./api-client.js";
import { CHANNEL, TOKENS } from "./support.js";

const start = fromToday(10, 2);
const work = { start, end: start + HOUR, circuits: ["NL-WAVE-1"] };
const audited = async ({ core }) =>
  (await core.db.audit.findMany({ orderBy: { id: "asc" } })).map(
    (entry) => `${entry.callerId} ${entry.text.split(" ")[0]} ${entry.result}`,
  );

test("own work is created, edited, acknowledged, noted and cancelled, as in chat", async () => {
  const bot = await startApi({ zone: "Asia/Tokyo", subscriptions: [{ channel: CHANNEL }] });
  const created = await bot.api("POST /maintenances", { ...work, devices: ["edge3", "egde4"], summary: "Card swap" });
  expect([created.status, created.headers.get("location")]).toEqual([201, "/api/v1/maintenances/own/OWN-1"]);
  expect(created.json).toMatchObject({ start, end: start + HOUR, sites: ["Frankfurt", "Amsterdam", "Oslo"] });
  expect(created.json.unknown_devices).toEqual(["egde4"]);
  await eventually(() => expect(bot.terminal.text).toContain("OWN-1"));

  const url = "/maintenances/own/OWN-1";
  expect((await bot.api(`POST ${url}/acknowledge`)).json.acknowledged_by).toBe("operator-script");
  const later = new Date((start + DAY + 2 * HOUR) * 1000).toISOString().replace("Z", "+02:00");
  expect((await bot.api(`PATCH ${url}`, { start: later, devices: [] })).json).toMatchObject({
    windows: [{ start: start + DAY, end: start + DAY + HOUR }],
    devices: [],
    summary: "Card swap",
    acknowledged_by: null,
  });
  const windows = [0, 1].map((night) => ({
    start: start + night * DAY + 30,
    end: start + night * DAY + HOUR,
    backup: night > 0,
  }));
  expect((await bot.api(`PATCH ${url}`, { windows, impact: "DEGRADED" })).json).toMatchObject({
    windows,
    circuits: [{ impact: "DEGRADED" }],
  });
  expect((await bot.api(`POST ${url}/notes`, { text: "Spares are on site" })).status).toBe(201);
  expect((await bot.api(`POST ${url}/cancel`, { comment: "Late parts" })).json).toMatchObject({
    status: "CANCELLED",
    notes: [{ text: "Spares are on site", author: "operator-script" }, { text: "Late parts" }],
  });
  expect(await audited(bot)).toEqual(
    ["schedule", "ack", "edit", "edit", "note", "cancel"].map((name) => `api:operator-script ${name} ok`),
  );
});

test("text is never read as a command's options", async () => {
  const bot = await startApi();
  const text = 'tz:Nowhere page:x "impact:none"';
  const { json } = await bot.api("POST /maintenances", { ...work, circuits: ["A,B impact:none"], summary: text });
  expect(json).toMatchObject({ summary: text, circuits: [{ circuit_id: "A,B impact:none", impact: "OUTAGE" }] });
  await bot.receive({ provider: "Nordlink A/S", id: 'NL "7" tz:x/y', start });
  const url = `/maintenances/${encodeURIComponent("nordlink a/s")}/${encodeURIComponent('NL "7" tz:x/y')}`;
  expect((await bot.api(`POST ${url}/acknowledge`, { comment: text })).status).toBe(200);
  await bot.api(`POST ${url}/notes`, { text });
  expect((await bot.api(`POST ${url}/cancel`, { comment: text })).json.notes).toMatchObject([{ text }, { text }]);
});

test("a write that cannot be made names its cause and changes nothing", async () => {
  const bot = await startApi();
  const cases = [
    [{ ...work, end: start - 1 }, 422, "end must come after"],
    [{ ...work, start: start * 1000 }, 422, "Unix seconds"],
    [{ ...work, circuits: [] }, 422, "at least one circuit"],
    [{ ...work, circuits: ["a\nb"] }, 422, "circuits.0"],
    [{ ...work, start: fromToday(-2), end: fromToday(-1) }, 422, "already over"],
    [{ ...work, windows: [{ start, end: start + 1 }] }, 422, "windows or start and end"],
    [{ ...work, sumary: "x" }, 422, '"summary"'],
    [{ circuits: ["NL-WAVE-1"] }, 422, "start is missing"],
    [{ start, circuits: ["NL-WAVE-1"] }, 422, "end is missing"],
    [undefined, 422, "start is missing; end is missing"],
    ["{", 400, "not a JSON object"],
    [{ summary: "x".repeat(300_000) }, 413, "262144 bytes"],
  ];
  for (const [body, status, words] of cases)
    expect((await bot.api("POST /maintenances", body)).json).toMatchObject({
      status,
      detail: expect.stringContaining(words),
    });
  expect((await bot.api("POST /maintenances/own/OWN-1/cancel")).status).toBe(404);
  expect(await bot.all("/maintenances", "maintenance_id")).toEqual([]);
});

test("a request with an Idempotency-Key acts once", async () => {
  const bot = await startApi();
  const send = (key) => bot.api("POST /maintenances", work, { headers: { "idempotency-key": key } });
  const statuses = (await Promise.all([send("a"), send("a"), send("b")])).map(({ status }) => status);
  expect(statuses.sort()).toEqual([201, 201, 409]);
  expect(await bot.all("/maintenances", "maintenance_id")).toEqual(["OWN-2", "OWN-1"]);
});

test("a viewer may read and not write, whatever chat's default role is, and the attempt is audited", async () => {
  const bot = await startApi({ access: { default: "admin" } });
  const token = TOKENS.viewer;
  const { paths } = (await bot.api("GET /openapi.json", undefined, { token })).json;
  const writes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).flatMap((method) =>
      method === "get" ? [] : `${method.toUpperCase()} ${path.replace(/[{}]/g, "")}`,
    ),
  );
  expect(writes).toHaveLength(6);
  for (const line of writes) expect((await bot.api(line, work, { token })).status, line).toBe(403);
  expect(await audited(bot)).toEqual(writes.map((line) => `api:viewer-script ${line.split(" ")[0]} refused`));
});

test("a raw mail is stored once, byte for byte, and announced", async () => {
  const bot = await startApi({ subscriptions: [{ channel: CHANNEL }] });
  const mail = calendarMail({ start, summary: "Spleißen" });
  const first = await bot.api("POST /notices", mail, {
    headers: { "content-type": "application/x-www-form-urlencoded" },
  });
  expect(first).toMatchObject({
    status: 201,
    json: { id: "N1", outcome: "parsed", source: "api:operator-script", maintenances: [{ maintenance_id: "NL-100" }] },
  });
  expect(await bot.api("POST /notices", mail)).toMatchObject({ status: 200, json: { ...first.json, duplicate: true } });
  expect((await bot.api("GET /notices/N1/raw")).text).toBe(mail);
  expect((await bot.api("GET /notices/N1")).json.text).toContain("Spleißen");
  await eventually(() => expect(bot.terminal.text).toContain("NL-100"));

  const unread = await bot.api("POST /notices", Buffer.from([0, 255, 1, 254]));
  expect(unread).toMatchObject({ status: 201, json: { outcome: "failed", maintenances: [] } });
  expect(await bot.all("/notices?awaiting_review=true", "id")).toEqual(["N2"]);
  expect(await bot.all("/notices?awaiting_review=false&outcome=parsed", "id")).toEqual(["N1"]);
  expect(await audited(bot)).toEqual(["ok", "repeat", "ok"].map((result) => `api:operator-script ingest ${result}`));

  const form = new FormData();
  form.set("mail", mail);
  const refused = [form, "", Buffer.alloc(50 * 1024 * 1024 + 1)].map((body) => bot.api("POST /notices", body));
  expect((await Promise.all(refused)).map(({ status }) => status)).toEqual([415, 422, 413]);
  const flattened = await bot.api("POST /notices", mail.replace(/[\r\n]/g, ""), {
    headers: { "content-type": "application/x-www-form-urlencoded" },
  });
  expect(flattened.json).toMatchObject({ status: 422, detail: expect.stringContaining("--data-binary") });
  expect((await bot.api("GET /notices/N3")).status).toBe(404);
});

test("each token has a rate of its own", async () => {
  const bot = await startApi({ api: { requestsPerMinute: 3 } });
  const answers = [await bot.api("GET /risks"), await bot.api("GET /risks"), await bot.api("GET /risks")];
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 429]);
  expect(Number(answers[2].headers.get("retry-after"))).toBeGreaterThan(0);
  expect((await bot.api("GET /risks", undefined, { token: TOKENS.viewer })).status).toBe(200);
});
