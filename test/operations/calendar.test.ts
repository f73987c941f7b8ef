import ICAL from "ical.js";
import { expect, test } from "vitest";
import { sha256 } from "../../src/hash.js";
import { DAY, fromToday, HOUR } from "../support/notices.js";
import { ALICE } from "../support/team.js";
import { doubtful, startOperations } from "./support.js";

const start = fromToday(10, 2);
const BOB = { id: "slack:UBOB", name: "bob" };

async function eventsAt(bot, path) {
  const { text } = await bot.request(path, { token: null });
  return new ICAL.Component(ICAL.parse(text)).getAllSubcomponents("vevent").map((event) => ({
    ...Object.fromEntries(
      ["uid", "sequence", "status", "summary"].map((name) => [name, event.getFirstPropertyValue(name)]),
    ),
    start: event.getFirstPropertyValue("dtstart").toUnixTime(),
  }));
}

test("an event keeps its UID through a move and a cancellation, and its SEQUENCE rises", async () => {
  const bot = await startOperations();
  const path = await bot.feedPath();
  await bot.receive({ start });
  const [first] = await eventsAt(bot, path);
  expect(first).toMatchObject({
    start,
    status: "CONFIRMED",
    summary: "Nordlink NL-100: outage at Frankfurt, Amsterdam",
  });
  await bot.receive({ start: start + DAY, sequence: 2 });
  expect(await eventsAt(bot, path)).toEqual([{ ...first, start: start + DAY, sequence: first.sequence + 1 }]);
  await bot.receive({ start: start + DAY, sequence: 3, status: "CANCELLED" });
  expect(await eventsAt(bot, path)).toMatchObject([
    {
      uid: first.uid,
      sequence: first.sequence + 2,
      status: "CANCELLED",
      summary: expect.stringMatching(/^\[Cancelled\]/),
    },
  ]);
  bot.advance(45 * DAY);
  expect(await eventsAt(bot, path)).toEqual([]);
});

test("the ETag is a hash of the body, which time alone does not change", async () => {
  const bot = await startOperations();
  await bot.receive({ start });
  const path = await bot.feedPath();
  const { text, headers, type } = await bot.request(path, { token: null });
  expect([type, headers.get("etag")]).toEqual(["text/calendar", `"${sha256(text)}"`]);
  const again = () => bot.request(path, { token: null, headers: { "if-none-match": headers.get("etag") } });
  bot.setClock(start + DAY);
  expect(await again()).toMatchObject({ status: 304, text: "" });
  await bot.receive({ start: start + 3 * DAY, sequence: 2 });
  expect((await again()).status).toBe(200);
});

test("maintbot's own parser reads the feed back", async () => {
  const bot = await startOperations();
  const circuits = { "NL-WAVE-1": "OUTAGE", "A\\,B\\;C\\\\n": "DEGRADED" };
  await bot.receive({ start, circuits, summary: `${"Größe 😀 ".repeat(30)}\rEND:VEVENT\nBEGIN:VEVENT` });
  await bot.receive({ id: "NL-101", start, status: "CANCELLED" });
  const windows = [0, 1, 2].map((night) => ({
    start: start + night * DAY,
    end: start + night * DAY + HOUR,
    backup: night === 2,
  }));
  await bot.request("/api/v1/maintenances", { method: "POST", body: { windows, circuits: ["NL-WAVE-3"] } });

  const { text } = await bot.request(await bot.feedPath(), { token: null });
  expect(text.split("\r\n").filter((line) => Buffer.byteLength(line) > 75 || /[\r\n]/.test(line))).toEqual([]);
  expect(new Set(text.match(/^UID:.*/gm)).size).toBe(5);
  const { outcome, reason, readings } = await bot.core.readNotice(Buffer.from(text));
  expect([outcome, reason]).toEqual(["parsed", undefined]);
  expect(readings).toMatchObject([
    {
      carrier: "nordlink",
      maintenanceId: "NL-100",
      account: "Example Networks",
      status: "CONFIRMED",
      windows: [{ start, end: start + 4 * HOUR, backup: false }],
      circuits: [
        { id: "NL-WAVE-1", impact: "OUTAGE" },
        { id: "A,B;C\\n", impact: "DEGRADED" },
      ],
    },
    { maintenanceId: "NL-101", status: "CANCELLED" },
    { maintenanceId: "OWN-1", status: "CONFIRMED", windows },
  ]);
});

test("a doubtful time says so, and a dismissed notice's event is cancelled", async () => {
  const bot = await startOperations();
  const path = await bot.feedPath();
  await bot.store(doubtful({ start }));
  expect(await eventsAt(bot, path)).toMatchObject([
    { status: "TENTATIVE", summary: expect.stringMatching(/^\[Unconfirmed\]/) },
  ]);
  await bot.say("review dismiss N1");
  expect(await eventsAt(bot, path)).toMatchObject([{ status: "CANCELLED" }]);
});

test("the feed follows the channel's subscription", async () => {
  const bot = await startOperations({ http: { publicUrl: "https://maintbot.example.net" } });
  await bot.receive({ start });
  await bot.receive({ id: "NL-3", circuits: ["NL-WAVE-3"], start: start + DAY });
  await bot.say("subscribe site:Oslo");
  const answer = await bot.say("calendar");
  expect(answer).toMatchObject({ audience: "caller", text: expect.stringContaining("site Oslo") });
  const [, path] = /https:\/\/maintbot\.example\.net(\S+\.ics)/.exec(answer.text);
  expect(await eventsAt(bot, path)).toMatchObject([{ start: start + DAY }]);
  await bot.say("subscribe site:Frankfurt");
  expect(await eventsAt(bot, path)).toMatchObject([{ start }]);
});

test("an address is stored nowhere, and is revoked by its maker or an operator", async () => {
  const bot = await startOperations({ access: { default: "viewer", operators: [ALICE.id] } });
  const asBob = { caller: BOB };
  const paths = [await bot.feedPath(), await bot.feedPath(asBob), await bot.feedPath(asBob)];
  const statuses = () => Promise.all(paths.map(async (path) => (await bot.request(path, { token: null })).status));
  const list = await bot.say("calendar list");
  const kept = JSON.stringify([
    list,
    await bot.core.db.feed.findMany(),
    await bot.core.db.audit.findMany(),
    bot.log.text,
  ]);
  expect(kept).not.toContain(/(\w+)\.ics/.exec(paths[0])[1]);

  expect((await bot.say("calendar revoke all", asBob)).message).toContain("operator role");
  expect((await bot.say("calendar channel:slack:COTHER", asBob)).message).toContain("admin role");
  expect((await bot.say("calendar revok")).kind).toBe("error");
  expect(await statuses()).toEqual([200, 200, 200]);
  await bot.say(list.card.blocks[1].button.command);
  expect(await statuses()).toEqual([200, 404, 200]);
  await bot.say("calendar revoke", asBob);
  expect(await statuses()).toEqual([200, 404, 404]);
});

test("an address stops working when its maker loses access", async () => {
  const bot = await startOperations();
  const paths = [await bot.feedPath(), await bot.feedPath({ caller: BOB })];
  await bot.stop();
  const next = await startOperations({ access: { default: "none", viewers: [BOB.id] } }, { dataDir: bot.dataDir });
  expect([(await next.request(paths[0])).status, (await next.request(paths[1])).status]).toEqual([404, 200]);
});
