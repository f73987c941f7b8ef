import { Validator } from "@seriousme/openapi-schema-validator";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scan } from "../../adapters/api/paging.js";
import { moment } from "../../src/core.js";
import { exportState } from "../../src/maintenance/export.js";
import { DAY, fromToday, HOUR } from "../support/notices.js";
import { startApi } from "./api-client.js";
import { doubtful } from "./support.js";

const start = fromToday(10, 2);

async function withWork() {
  const bot = await startApi();
  await bot.receive({ id: "NL-1", start });
  await bot.receive({ id: "SF/2", provider: "Sudfibre", circuits: ["sf 77 a 1"], start: start + 2 * HOUR });
  await bot.receive({ id: "NL-3", circuits: ["NL-WAVE-3"], impact: "DEGRADED", start: start + 5 * DAY });
  await bot.receive({ id: "NL-4", circuits: ["X-9"], summary: "Oslo ring", status: "CANCELLED", start: start + DAY });
  await bot.receive({ id: "NL-5", start: fromToday(-9), sent: fromToday(-20) });
  return bot;
}

test("the OpenAPI document is valid, and describes parameters from their schemas", async () => {
  const bot = await startApi({ http: { publicUrl: "https://maintbot.example.net" } });
  const { json } = await bot.api("GET /openapi.json");
  expect(await new Validator().validate(structuredClone(json))).toEqual({ valid: true });
  expect(json.servers).toEqual([{ url: "https://maintbot.example.net/api/v1" }]);
  const parameters = Object.fromEntries(json.paths["/maintenances"].get.parameters.map((one) => [one.name, one]));
  expect(Object.values(parameters).filter(({ required }) => required)).toEqual([]);
  expect(parameters.limit.schema).toMatchObject({ type: "integer", maximum: 500, default: 100 });
  expect(parameters.phase.schema.items.enum).toContain("active");
});

test("maintenances are filtered, and paged", async () => {
  const bot = await withWork();
  await bot.say("ack NL-3");
  const cases = {
    "limit=2": ["NL-5", "NL-4", "NL-3", "SF/2", "NL-1"],
    "open=true&limit=1": ["NL-3", "SF/2", "NL-1"],
    "open=false": ["NL-5", "NL-4"],
    "phase=past&phase=active": ["NL-5", "NL-4"],
    "status=CANCELLED": ["NL-4"],
    "provider=Sudfibre Ltd": ["SF/2"],
    "site=oslo": ["NL-4", "NL-3"],
    "site=Oslo&impact=OUTAGE": ["NL-4"],
    "tag=core&phase=upcoming": ["NL-1"],
    "circuit=SF/77//A.1": ["SF/2"],
    "circuit=x-9": ["NL-4"],
    "maintenance_id=nl-1": ["NL-1"],
    "acknowledged=true": ["NL-3"],
    [`from=${start + 4 * HOUR}&to=${new Date((start + DAY) * 1000).toISOString()}`]: ["SF/2"],
    [`from=${new Date((start + 5 * DAY) * 1000).toISOString().slice(0, 16)}+01:00&cursor=`]: ["NL-3"],
    [`changed_since=${fromToday(2)}`]: [],
  };
  for (const [query, ids] of Object.entries(cases))
    expect(await bot.all(`/maintenances?${query}`, "maintenance_id"), query).toEqual(ids);
  expect((await bot.api("GET /maintenances?site=Frankfrut")).json).toMatchObject({
    items: [],
    warnings: [expect.stringContaining('Did you mean "Frankfurt"?')],
  });
  expect((await bot.api("GET /maintenances/sudfibre/NL-1")).json.detail).toContain('There is one of "nordlink"');
});

test("everything has the fields and values of export", async () => {
  const bot = await withWork();
  const exported = await exportState(moment(bot.core));
  const risks = exported.risks.filter(({ end }) => end > bot.core.clock());
  for (const [name, items] of Object.entries({ ...exported, risks })) {
    const listed = (await bot.api(`GET /${name}`)).json.items;
    expect(listed.length, name).toBe(items.length);
    expect(listed).toEqual(expect.arrayContaining(items.map((item) => expect.objectContaining(item))));
  }
  const { json } = await bot.api("GET /maintenances/Sudfibre/sf%2F2");
  expect(json).toMatchObject({ sites: ["Frankfurt", "Amsterdam"], circuits: [{ matched: "SF/77//A.1" }] });
});

test("circuits are found by what they are called and what they serve", async () => {
  const bot = await startApi();
  expect(await bot.all("/circuits?site=frankfurt&limit=1", "circuit_id")).toEqual(["SF/77//A.1", "NL-WAVE-1"]);
  expect(await bot.all("/circuits?provider=nordlink&device=edge3", "circuit_id")).toEqual(["NL-WAVE-3"]);
  expect(await bot.all("/circuits?circuit_id=nlwave1", "circuit_id")).toEqual(["NL-WAVE-1"]);
  expect((await bot.api("GET /circuits/sudfibre/SF%2F77%2F%2FA.1")).json.provider).toBe("Sudfibre");
  expect((await bot.api("GET /circuits/nordlink/NL-WAVE-2")).status).toBe(404);
});

test("risks are certain unless the possible ones are asked for", async () => {
  const bot = await withWork();
  await bot.store(doubtful({ id: "NL-6", circuits: ["NL-WAVE-3"], start: start + 9 * DAY }));
  expect((await bot.api("GET /risks?kind=isolated&name=frankfurt")).json.items).toMatchObject([
    { start: start + 2 * HOUR, end: start + 4 * HOUR, maintenances: ["nordlink/NL-1", "sudfibre/SF/2"] },
  ]);
  expect(await bot.all("/risks?limit=1", "start")).toEqual([0, 0, 2, 2, 4, 4].map((hours) => start + hours * HOUR));
  expect(await bot.all(`/risks?to=${start + 1}`, "end")).toEqual([start + 2 * HOUR, start + 2 * HOUR]);
  expect(await bot.all("/risks?include_possible=true&name=Oslo", "possible")).toEqual([true]);
});

test("a mistake in a request is named", async () => {
  const bot = await startApi();
  const cases = {
    "/maintenances?provder=x": 'Did you mean "provider"?',
    "/maintenances?limit=501": "limit must be at most 500",
    "/maintenances?status=confirmed": "status must be one of TENTATIVE, CONFIRMED",
    "/maintenances?site=": "site is empty",
    "/maintenances?from=20270112": "Unix seconds",
    "/maintenances?from=2027-02-30T00:00Z": "Unix seconds",
    "/maintenances?from=1900000000&to=1800000000": "to must not be before from",
    "/maintenances?cursor=nonsense": "next_cursor",
    "/maintenances?from=2027-01-12T02:00": "with a zone",
    "/maintenances?site=%00": "control characters",
    "/notices/abc": "such as N12",
    "/notices/%E0": "cannot be decoded",
  };
  for (const [url, words] of Object.entries(cases))
    expect((await bot.api(`GET ${url}`)).json, url).toMatchObject({
      status: 400,
      detail: expect.stringContaining(words),
    });
  expect((await bot.api("GET /maintenances/nordlink/NL-9")).status).toBe(404);
  expect(await bot.request("/api/v1/nothing")).toMatchObject({ status: 404, type: "application/problem+json" });
  const wrong = await bot.request("/api/v1/notices", { method: "DELETE" });
  expect([wrong.status, wrong.headers.get("allow")]).toEqual([405, "GET, POST"]);
});

test("paging gives every row that passes once, however sparse they are", async () => {
  const shape = fc.tuple(
    fc.nat(12_000),
    fc.constantFrom(1, 7, 6000),
    fc.constantFrom(1, 50, 5500),
    fc.constantFrom(199, 200, 500),
  );
  const property = fc.asyncProperty(shape, async ([total, inDatabase, inMemory, limit]) => {
    const rows = Array.from({ length: total }, (_, index) => ({ id: total - index }));
    const stored = rows.filter(({ id }) => id % inDatabase === 0);
    const passing = (some) => some.filter(({ id }) => id % inMemory === 0);
    const table = {
      newest: async () => rows[0] ?? null,
      load: async ({ gte, lt }, take) => stored.filter(({ id }) => id >= gte && id < lt).slice(0, take),
      present: (some) => passing(some).map((row) => [row.id, row]),
    };
    const seen = [];
    for (let cursor; cursor !== null;) {
      const page = await scan({ limit, cursor }, table);
      expect(page.items.length).toBeLessThanOrEqual(limit);
      seen.push(...page.items);
      cursor = page.next_cursor && JSON.parse(Buffer.from(page.next_cursor, "base64url").toString());
    }
    expect(seen.map(({ id }) => id).join()).toBe(
      passing(stored)
        .map(({ id }) => id)
        .join(),
    );
  });
  await fc.assert(property, { seed: 7, numRuns: 40 });
});
