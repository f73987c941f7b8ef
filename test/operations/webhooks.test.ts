import fc from "fast-check";
import { Webhook } from "standardwebhooks";
import { expect, test } from "vitest";
import { followClock } from "../../src/webhooks/stretches.js";
import { DAY, fromToday, HOUR, MINUTE } from "../support/notices.js";
import { eventually, serveOnLoopback } from "../support/scratch.js";
import { nightByNight } from "../timeline/network.js";
import { doubtful, startOperations } from "./support.js";

const start = fromToday(10, 2);
const secretOf = (letter) => `whsec_${Buffer.alloc(32, letter).toString("base64")}`;
const WITHOUT_INVENTORY = { inventory: null };

/** `answer` gives the status for an event, or nothing to keep the request waiting. */
async function startReceiver(name, settings = {}) {
  const receiver = { attempts: [], accepted: [], answer: () => 204 };
  const { url, server } = await serveOnLoopback((request, body, response) => {
    const event = JSON.parse(body);
    receiver.attempts.push({ url: request.url, headers: request.headers, body: String(body) });
    const status = receiver.answer(event);
    if (status < 300) receiver.accepted.push(event);
    if (status) response.writeHead(status, { location: "/elsewhere" }).end();
  });
  const brief = ({ type, data }) =>
    [type.replace("maintenance.", ""), data.changes, data.reason].filter(Boolean).join(" ");
  return Object.assign(receiver, {
    server,
    endpoint: { name, url: `${url}/hook/`, secret: secretOf("a"), ...settings },
    /** What has been accepted since the last call. */
    async news(bot) {
      await bot.idle();
      return receiver.accepted.splice(0).map(brief);
    },
  });
}

test("events are signed so that the Standard Webhooks library accepts them, under each secret", async () => {
  const hook = await startReceiver("drain", { secret: [secretOf("a"), secretOf("b")], token: "receivers-token" });
  const bot = await startOperations({ webhooks: [hook.endpoint] });
  await bot.receive({ start, summary: "Spleißen 😀" });
  await bot.idle();
  const [{ url, headers, body }] = hook.attempts;
  expect([url, headers.authorization]).toEqual(["/hook/", "Bearer receivers-token"]);
  const { json: maintenance } = await bot.request("/api/v1/maintenances/nordlink/NL-100");
  for (const letter of "ab") {
    const event = new Webhook(secretOf(letter)).verify(body, headers);
    expect(event).toMatchObject({ id: headers["webhook-id"], type: "maintenance.created", data: { maintenance } });
  }
  expect(() => new Webhook(secretOf("c")).verify(body, headers)).toThrow();
});

test("the life of a maintenance gives each event once, across a restart", async () => {
  const hook = await startReceiver("drain", { lead: "30m" });
  let bot = await startOperations({ webhooks: [hook.endpoint] }, WITHOUT_INVENTORY);
  await bot.receive({ id: "NL-OLD", start: fromToday(-5), sent: fromToday(-9) });
  await bot.receive({ start });
  expect(await hook.news(bot)).toEqual(["created"]);
  await bot.receive({ start, sequence: 2 });
  await bot.say("note NL-100 Seen");
  expect(await hook.news(bot)).toEqual([]);
  await bot.receive({ start: start + DAY, sequence: 3 });
  expect(await hook.news(bot)).toEqual(["changed rescheduled"]);
  bot.setClock(start + DAY - 25 * MINUTE);
  expect(await hook.news(bot)).toEqual(["starting_soon"]);

  await bot.stop();
  bot = await startOperations(
    { webhooks: [hook.endpoint] },
    { ...WITHOUT_INVENTORY, dataDir: bot.dataDir, ahead: bot.ahead },
  );
  expect(await hook.news(bot)).toEqual([]);
  bot.setClock(start + DAY);
  expect(await hook.news(bot)).toEqual(["started"]);
  bot.advance(4 * HOUR);
  expect(await hook.news(bot)).toEqual(["ended over"]);
  expect(JSON.parse(hook.attempts.at(-1).body).data.window).toEqual({
    start: start + DAY,
    end: start + DAY + 4 * HOUR,
    backup: false,
  });
});

test.each([
  [{ status: "COMPLETED" }, ["changed finished", "ended completed"]],
  [{ status: "CANCELLED" }, ["cancelled cancelled", "ended cancelled"]],
  [{ start: start + DAY }, ["changed rescheduled", "ended moved"]],
  [{ hours: 6 }, ["changed rescheduled"]],
])("work under way that gets %o", async (notice, events) => {
  const hook = await startReceiver("drain");
  const bot = await startOperations({ webhooks: [hook.endpoint] }, WITHOUT_INVENTORY);
  bot.setClock(start + HOUR);
  await bot.receive({ start, sent: start - DAY });
  expect(await hook.news(bot)).toEqual(["created", "started"]);
  await bot.receive({ start, sequence: 2, ...notice });
  expect(await hook.news(bot)).toEqual(events);
});

test("a window names its circuits when it takes only some", async () => {
  const hook = await startReceiver("drain", { events: "maintenance.started" });
  const bot = await startOperations({ webhooks: [hook.endpoint] }, WITHOUT_INVENTORY);
  bot.setClock(start + HOUR);
  await bot.store(nightByNight([start, "NL-WAVE-1"], [start + DAY, "NL-WAVE-3"]));
  await bot.idle();
  expect(hook.accepted.map(({ data }) => data.window.circuit_ids)).toEqual([["NL-WAVE-1"]]);
});

test("nothing starts on an unconfirmed notice's word", async () => {
  const hook = await startReceiver("drain");
  const bot = await startOperations({ webhooks: [hook.endpoint] }, WITHOUT_INVENTORY);
  bot.setClock(start + HOUR);
  await bot.store(doubtful({ start }));
  expect(await hook.news(bot)).toEqual(["created"]);
  await bot.say("review confirm N1");
  expect(await hook.news(bot)).toEqual(["changed confirmed", "started"]);
});

test("a risk is raised and cleared, for an endpoint that asks for those alone", async () => {
  const hook = await startReceiver("pager", { events: ["risk.raised", "risk.cleared"] });
  const bot = await startOperations({ webhooks: [hook.endpoint] });
  await bot.receive({ start, circuits: ["NL-WAVE-3"] });
  await bot.idle();
  await bot.receive({ start, circuits: ["NL-WAVE-3"], sequence: 2, impact: "DEGRADED" });
  await bot.idle();
  const risk = { kind: "isolated", name: "Oslo", start, end: start + 4 * HOUR, possible: false };
  expect(hook.accepted).toMatchObject(["risk.raised", "risk.cleared"].map((type) => ({ type, data: { risk } })));
});

test("an endpoint that hangs holds up no other, and later gets the same events in order", async () => {
  const [stuck, healthy] = [await startReceiver("stuck"), await startReceiver("healthy")];
  stuck.answer = () => undefined;
  const bot = await startOperations({ webhooks: [stuck.endpoint, healthy.endpoint] }, WITHOUT_INVENTORY);
  bot.setClock(start + HOUR);
  await bot.receive({ start, sent: start - DAY });
  await eventually(() => expect([stuck.attempts.length > 0, healthy.accepted.length]).toEqual([true, 2]));
  bot.advance(4 * HOUR);
  await eventually(() => expect(healthy.accepted).toHaveLength(3));

  const statuses = [307, 500];
  stuck.answer = () => statuses.shift() ?? 200;
  stuck.server.closeAllConnections();
  await eventually(() => (bot.advance(MINUTE), expect(stuck.accepted).toHaveLength(3)));
  expect(await stuck.news(bot)).toEqual(["created", "started", "ended over"]);
  expect(new Set(stuck.attempts.map(({ url, headers, body }) => url + headers["webhook-id"] + body)).size).toBe(3);
});

test("an event that is refused for a day is given up, and only its own maintenance waits for it", async () => {
  const hook = await startReceiver("picky");
  hook.answer = ({ type, data }) =>
    type.endsWith("created") && data.maintenance.maintenance_id === "NL-100" ? 422 : 200;
  const bot = await startOperations({ webhooks: [hook.endpoint] }, WITHOUT_INVENTORY);
  await bot.receive({ start });
  await bot.idle();
  await bot.receive({ start, sequence: 2, status: "CANCELLED" });
  await bot.receive({ id: "NL-2", start });
  expect(await hook.news(bot)).toEqual(["created"]);
  bot.advance(DAY + MINUTE);
  await eventually(() => (bot.advance(1), expect(hook.accepted).toMatchObject([{ type: "maintenance.cancelled" }])));
  expect((await bot.say("status")).text).toMatch(/1 given up[^]*answered 422/);

  await bot.stop();
  const next = await startOperations({}, { dataDir: bot.dataDir });
  expect((await next.say("status")).text).toContain("0 given up");
});

test("traffic that is drained on a start is drained for every window, and restored after the last", () => {
  const window = fc
    .tuple(fc.nat(60), fc.integer({ min: 1, max: 15 }))
    .map(([from, length]) => ({ start: from, end: from + length, backup: false }));
  const property = fc.property(fc.array(window, { minLength: 1, maxLength: 5 }), fc.nat(10), (given, lead) => {
    const windows = given.toSorted((a, b) => a.start - b.start);
    const maintenance = { state: { status: "CONFIRMED", confirmed: true, windows } };
    let [held, wakeAt, last] = [null, -20, "maintenance.ended"];
    for (let now = -20; now < 80; now++) {
      if (now >= wakeAt) {
        const step = followClock(held, maintenance, lead, now);
        for (const { type } of step.events) {
          expect(type).not.toBe(last);
          last = type;
        }
        [held, wakeAt] = [step.stretch, step.againAt];
      }
      expect(last === "maintenance.started").toBe(windows.some((one) => one.start <= now && now < one.end));
    }
    expect([last, wakeAt]).toEqual(["maintenance.ended", Infinity]);
  });
  fc.assert(property, { seed: 3, numRuns: 150 });
});
