// What Graph and Gmail must both do, through the vendors' sign-in libraries.
import { describe, expect, test } from "vitest";
import { DAY } from "../support/notices.js";
import { eventually, freePort } from "../support/scratch.js";
import { startGmail } from "./fake-gmail.js";
import { startGraph } from "./fake-graph.js";
import { notice, openReader, oversize, startReader } from "./reading.js";

const daysAgo = (days) => Date.now() / 1000 - days * DAY;
const holds = (reader, ids) => eventually(async () => expect(await reader.stored()).toEqual(ids));

async function someRounds(box) {
  const target = box.listings + 5;
  await eventually(() => expect(box.listings).toBeGreaterThan(target));
}

describe.each([
  ["Graph", startGraph],
  ["Gmail", startGmail],
])("%s", (_name, startBox) => {
  test("looks back by the time of receipt, pages, and then takes only what is new", async () => {
    const box = await startBox();
    box.deliver(notice("TOO-OLD"), { received: daysAgo(11) });
    for (const days of [9, 7, 5, 3, 1]) box.deliver(notice(`D${days}`), { received: daysAgo(days) });
    box.deliver(notice("ELSEWHERE"), { folder: "carriers" });
    const reader = await startReader({ ...box.source, lookBack: "10d" });
    await holds(reader, ["D9", "D7", "D5", "D3", "D1"]);

    box.deliver(notice("FUTURE", { sent: daysAgo(-400) }));
    for (const id of ["A", "B"]) box.deliver(notice(id, { sent: daysAgo(900) }));
    box.record("flagged", box.mails[1]);
    await someRounds(box);
    await holds(reader, ["D9", "D7", "D5", "D3", "D1", "FUTURE", "A", "B"]);
    expect(box.downloads).toHaveLength(8);
    expect(box.login.issued).toBe(1);
    const [{ raw }] = await reader.core.db.noticeContent.findMany({ orderBy: { noticeId: "asc" } });
    expect(Buffer.from(raw)).toEqual(box.mails[1].content);
    expect((await reader.say("status")).text).toMatch(/mail:notices@example.net · ok .* up to date/);
  });

  test("reads another folder, and mail that a person moves into it", async () => {
    const box = await startBox();
    box.deliver(notice("FILED"), { folder: "carriers" });
    const astray = box.deliver(notice("ASTRAY"), { folder: "spam" });
    const reader = await startReader({ ...box.source, ...box.inCarriers });
    await holds(reader, ["FILED"]);
    box.move(astray, "carriers");
    await holds(reader, ["FILED", "ASTRAY"]);
  });

  test("after a stop longer than the look-back and the server's memory, nothing is missed or fetched twice", async () => {
    const box = await startBox();
    box.deliver(notice("BEFORE"), { received: daysAgo(41) });
    const reader = await startReader({ ...box.source, lookBack: "2d" }, { now: daysAgo(40) });
    await someRounds(box);
    await reader.watcher.stop();
    box.deliver(notice("MEANWHILE"), { received: daysAgo(30) });
    box.forgetCursors();
    reader.now = daysAgo(0);
    reader.watcher.start();
    await holds(reader, ["BEFORE", "MEANWHILE"]);
    expect(box.downloads).toHaveLength(2);
  });

  test("signs in again when a token is refused, and before one runs out", async () => {
    const box = await startBox();
    const reader = await startReader(box.source);
    await someRounds(box);
    box.login.lifetime = 10;
    box.login.expireAll();
    box.deliver(notice("A"));
    await holds(reader, ["A"]);
    await eventually(() => expect(box.login.issued).toBeGreaterThan(2));
    expect(reader.log.text).not.toMatch(/"warn"|token-/);
    expect(JSON.stringify(box.login.requests)).not.toMatch(/x-client-|x-goog-api-client/i);
  });

  test("waits as long as it is told to, and shows a long wait", async () => {
    const box = await startBox();
    box.deliver(notice("A"));
    box.onDownload = () => box.downloads.length === 0 && box.throttles.push(1);
    box.deliver(notice("B"));
    const reader = await startReader(box.source);
    await holds(reader, ["A", "B"]);
    expect(reader.log.text).not.toContain('"warn"');
    box.throttles.push(600);
    await eventually(async () => expect((await reader.health()).detail).toMatch(/throttling.* 600 s/));
  });

  test("a mail that is too large or has vanished is reported once, and holds nothing up", async () => {
    const box = await startBox();
    const [, doomed] = [oversize("HUGE"), notice("GONE"), notice("A")].map((mail) => box.deliver(mail));
    box.onDownload = (mail) => mail === doomed && box.remove(mail);
    const reader = await startReader(box.source);
    await holds(reader, ["A"]);
    box.forgetCursors();
    await someRounds(box);
    const told = await reader.toldAdmins();
    expect(told).toHaveLength(1);
    expect(told[0]).toMatch(
      /2 mails were not read.*"Planned maintenance HUGE" from noc@example.net.*50 MiB.*moved or deleted/s,
    );
    expect(await reader.health()).toMatchObject({ failures: 0, detail: expect.stringContaining("with a gap") });
  });

  test("mails that the server cannot give are tried until it can, while later mail is stored", async () => {
    const box = await startBox();
    const broken = ["A", "B", "C", "D"].map((id) => box.deliver(notice(id), { broken: true }));
    box.deliver(notice("E"));
    const reader = await startReader(box.source);
    await holds(reader, ["E"]);
    await eventually(async () =>
      expect(await reader.toldAdmins()).toEqual([expect.stringMatching(/keeps failing.*4 mails could not be stored/s)]),
    );
    box.remove(broken[0]);
    for (const mail of broken) mail.broken = false;
    await eventually(async () => expect((await reader.stored()).sort()).toEqual(["B", "C", "D", "E"]));
    await eventually(async () =>
      expect((await reader.toldAdmins()).slice(1).join()).toMatch(/1 mail was not read.*working again/s),
    );
  });

  test("an outage is told once and so is its end, and its days stay in the look-back", async () => {
    const box = await startBox();
    box.deliver(notice("A"), { received: daysAgo(10) });
    box.down = true;
    const reader = await startReader({ ...box.source, lookBack: "2d" }, { now: daysAgo(9) });
    await eventually(async () => expect((await reader.health())?.failures).toBeGreaterThan(3));
    expect((await reader.say("status")).text).toContain("1 source failing");
    reader.now = daysAgo(0);
    box.down = false;
    await holds(reader, ["A"]);
    await someRounds(box);
    expect(await reader.toldAdmins()).toEqual([
      expect.stringMatching(/keeps failing.*answered 500/s),
      expect.stringContaining("working again"),
    ]);
  });

  test("doctor finds the mailbox, a missing permission and a server that is not there, and stores nothing", async () => {
    const box = await startBox();
    box.deliver(notice("A"));
    const reader = await openReader(box.source);
    expect(await reader.doctor()).toMatch(/^ok: Signed in.* holds 1 mail\./);
    box.permission = "none";
    expect(await reader.doctor()).toMatch(/^fault: .*403.*(Mail\.Read|gmail\.readonly)/);
    expect(await reader.stored()).toEqual([]);
    const astray = await openReader({ ...box.source, apiUrl: `http://127.0.0.1:${await freePort()}` });
    expect(await astray.doctor()).toMatch(/^fault: 127.0.0.1:\d+ cannot be reached: .*ECONNREFUSED/);
  });
});
