import { describe, expect, test } from "vitest";
import { DeliveryError } from "../../src/chat/platform.js";
import { notificationOf } from "../../src/cards/card.js";
import { loadInventory } from "../support/inventory.js";
import { calendar, DAY, HOUR, MINUTE } from "../support/notices.js";
import { CHANNEL, MONDAY, openTeam } from "../support/team.js";

const START = MONDAY + 5 * DAY + 16 * HOUR;
const notice = (work = {}) => calendar({ start: START, sent: MONDAY - DAY, ...work });
const subscribed = (options, channel = CHANNEL) => ({ channel, digest: "off", reminders: "off", ...options });

async function alerted(options = {}, work = {}) {
  const team = await openTeam({ subscriptions: [subscribed(options)] });
  await team.receive(notice(work));
  expect(team.chat.posts).toHaveLength(1);
  return team;
}

describe("a card", () => {
  test("gives the time in UTC and in the channel's zone", async () => {
    const { chat } = await alerted({ zone: "America/New_York" });
    expect(chat.roots[0].text).toContain("Sun 10 Jan 02:00–06:00 UTC (Sat 9 Jan 21:00 – Sun 10 Jan 01:00 New York)");
  });

  test("says in its notification which work it is, and how far off", async () => {
    const { chat } = await alerted();
    expect(notificationOf(chat.roots[0].card)).toBe("🟠 Outage on NL-WAVE-1 · Nordlink NL-100 · confirmed · in 6 days");
  });

  test("says that work is postponed, and not cancelled, when a new date is to follow", async () => {
    const zayo = (day, words) =>
      `From: mr@zayo.example.net\nDate: ${day} Jan 2027 09:00 +0000\nSubject: ZAYO TTN-0001234567\n\n${words}\n\n` +
      "Maintenance Ticket #: TTN-0001234567\nMaintenance Window: 10-Jan-2027 02:00 to 10-Jan-2027 06:00 ( GMT )\n\n" +
      "Circuit Id | Expected Impact\n/OGYX/204411//ZYO | Hard Down\n";
    const team = await openTeam();
    await team.receive(zayo(2, "Zayo will carry out maintenance."));
    await team.receive(zayo(3, "This maintenance is postponed. A new date will follow."));
    const [card, reply] = team.chat.posts.map(({ text }) => text);
    expect(card).toContain("Zayo TTN-0001234567 is postponed, with no new time yet");
    expect(reply).toContain("The work is postponed");
    await team.receive(zayo(4, "This maintenance has been cancelled."));
    expect(team.chat.roots[0].text).toContain("is cancelled");
  });

  test("keeps its countdown true without posting", async () => {
    const team = await alerted();
    expect(team.chat.roots[0].text).toContain("in 6 days");
    await team.settle(START - 3 * HOUR);
    expect(team.chat.roots[0].text).toContain("in about 3 h");
    await team.settle(START + 5 * HOUR);
    expect(team.chat.posts.map(({ card }) => card.title)).toEqual(["The time for Nordlink NL-100 has passed"]);
    expect(await team.core.db.job.count()).toBe(0);
  });

  test("is not posted for work that is over, or that the filter leaves out", async () => {
    const team = await openTeam({ subscriptions: [subscribed({ impact: "degraded", providers: "Nordlink" })] });
    await team.receive(notice({ id: "PAST", start: MONDAY - 5 * HOUR, sent: MONDAY - 3 * DAY }));
    await team.receive(notice({ id: "MILD", impact: "NO-IMPACT" }));
    await team.receive(notice({ id: "OTHER", provider: "Polderix" }));
    expect(team.chat.posts).toEqual([]);
    expect((await team.exported()).maintenances).toHaveLength(3);
    await team.receive(notice({ id: "MILD", sequence: 2 }));
    expect(team.chat.roots).toHaveLength(1);
  });
});

describe("a change", () => {
  test.each([
    [{ start: START + DAY }, /rescheduled.*Was: Sun 10 Jan 02:00.*Now: Mon 11 Jan 02:00/s, true],
    [{ status: "CANCELLED" }, /cancelled.*Was: Sun 10 Jan/s, true],
    [{ impact: "OUTAGE" }, /impact is worse.*degraded → outage/s, true],
    [{ circuits: ["NL-WAVE-1", "NL-WAVE-2"] }, /Added: NL-WAVE-2/, true],
    [{ status: "IN-PROCESS", sent: START }, /has started/, false],
    [{ status: "COMPLETED", sent: START + HOUR }, /is finished/, false],
  ])("to %o gets one reply in the card's thread", async (change, words, loud) => {
    const team = await alerted({}, { impact: "DEGRADED" });
    await team.receive(notice({ impact: "DEGRADED", sequence: 2, ...change }));
    await team.settle();
    expect(team.chat.roots).toHaveLength(1);
    expect(team.chat.replies).toMatchObject([
      { rootId: team.chat.roots[0].id, text: expect.stringMatching(words), loud },
    ]);
  });

  test("that changes nothing posts nothing, and keeps the acknowledgement", async () => {
    const team = await alerted();
    await team.say("ack NL-100");
    await team.settle();
    const { edits } = team.chat;
    await team.receive(notice({ sequence: 2, sent: MONDAY }));
    expect([team.chat.posts.length, team.chat.edits]).toEqual([1, edits]);
    expect(team.chat.roots[0].text).toContain("Acknowledged by alice");
  });

  test.each([
    [{ summary: "This is a reschedule of NL-100.", circuits: ["OTHER"] }, true],
    [{}, true],
    [{ summary: "This is a reschedule of NL-1000.", circuits: ["OTHER"] }, false],
  ])("under a new ticket leaves a note on the card that it may replace: %o", async (work, noted) => {
    const team = await alerted();
    await team.receive(notice({ id: "NL-200", status: "RE-SCHEDULED", start: START + DAY, ...work }));
    expect(team.chat.roots[0].text.includes("NL-200 came as a reschedule")).toBe(noted);
  });

  test("from an older notice that comes late is no news", async () => {
    const team = await alerted({}, { sequence: 2 });
    await team.receive(notice({ sequence: 1, start: START - DAY }));
    expect(team.chat.posts).toHaveLength(1);
    expect(team.chat.roots[0].text).toContain("Sun 10 Jan");
  });
});

describe("reminders", () => {
  const titles = ({ chat }) => chat.replies.map(({ card }) => card.title);

  test("go out once at each lead time, and say whether anyone has acknowledged", async () => {
    const team = await alerted({ reminders: ["1d", "1h"] });
    for (const now of [START - DAY - 1, START - DAY, START - DAY + MINUTE]) await team.settle(now);
    await team.say("ack NL-100");
    await team.settle(START - HOUR);
    expect(titles(team)).toEqual([
      "Reminder: Nordlink NL-100 starts in 24 h",
      "Reminder: Nordlink NL-100 starts in 1 h",
    ]);
    expect(team.chat.replies[0].text).toContain("Nobody has acknowledged");
    expect(team.chat.replies[1].text).toContain("Acknowledged by alice");
  });

  test("speak of their own night, and reach whoever is on call while a cut-off is not acknowledged", async () => {
    const team = await openTeam({ subscriptions: [subscribed({ reminders: ["2h", "1h"], mention: "slack:SONCALL" })] });
    team.chat.hidesReplies = async () => true;
    await loadInventory(team.core, "circuit_id,provider,site_a\nA,Nordlink,Oslo\nB,Nordlink,Oslo");
    await team.say('schedule window:"2027-01-08 02:00 to 04:00" window:"2027-01-10 02:00 to 04:00" circuit:A');
    await team.receive(notice({ circuits: ["B"] }));
    const remindersAt = async (now) => {
      const { length } = team.chat.posts;
      await team.settle(now);
      return team.chat.posts.slice(length).filter(({ card }) => card.title.includes("OWN-1"));
    };
    expect(await remindersAt(START - 2 * DAY - HOUR)).toMatchObject([
      { text: expect.stringContaining("left on one circuit") },
    ]);
    expect(await remindersAt(START - 2 * HOUR)).toMatchObject([
      { rootId: expect.any(String), text: expect.stringMatching(/Oslo is cut off.*For @SONCALL/s) },
      { rootId: undefined, text: expect.not.stringContaining("@") },
    ]);
    await team.say("ack OWN-1");
    expect(await remindersAt(START - HOUR)).toMatchObject([{ text: expect.not.stringContaining("@") }]);
  });

  test("missed while the bot was down make one, with the true wait", async () => {
    const team = await alerted({ reminders: ["1d", "1h"] });
    await team.settle(START - 20 * MINUTE);
    expect(titles(team)).toEqual(["Reminder: Nordlink NL-100 starts in 20 min"]);
  });

  test("follow a move, and stop on cancellation", async () => {
    const team = await alerted({ reminders: ["1h"] });
    await team.receive(notice({ sequence: 2, start: START + DAY }));
    await team.settle(START - HOUR);
    await team.receive(notice({ sequence: 3, start: START + DAY, status: "CANCELLED" }));
    await team.settle(START + DAY - HOUR);
    expect(titles(team).filter((title) => title.startsWith("Reminder"))).toEqual([]);
  });
});

describe("delivery", () => {
  test("a backlog makes one summary, and each of its maintenances gets a card at its first change", async () => {
    const team = await openTeam();
    for (let number = 0; number < 15; number++) await team.store(notice({ id: `NL-${number}` }));
    for (const now of [MONDAY, MONDAY + 5, MONDAY + 10]) await team.settle(now);
    expect(team.chat.posts.map(({ card }) => card.title)).toEqual(["15 maintenances to catch up on"]);
    await team.receive(notice({ id: "NL-7", sequence: 2, start: START + HOUR }));
    expect(team.chat.posts.slice(1).map(({ text }) => text)).toEqual([
      expect.stringContaining("NL-7"),
      expect.stringContaining("rescheduled"),
    ]);
  });

  test("waits as long as Retry-After says, while other channels go on", async () => {
    const team = await openTeam({ subscriptions: [subscribed({}), subscribed({}, "slack:COTHER")] });
    let attempts = 0;
    team.chat.fail = (channel) => {
      if (channel === "CNOC" && attempts++ === 0) throw new DeliveryError("unavailable", "slow down", 90);
    };
    await team.receive(notice());
    await team.settle(MONDAY + 89);
    expect(team.chat.posts.map(({ channel }) => channel)).toEqual(["COTHER"]);
    expect((await team.say("status")).text).toContain("slow down");
    await team.settle(MONDAY + 90);
    expect(team.chat.posts.map(({ channel }) => channel)).toEqual(["COTHER", "CNOC"]);
  });

  test("backs off further at each failure, and never gives up on an outage", async () => {
    const team = await openTeam();
    const attempts = [];
    team.chat.fail = () => {
      attempts.push(team.now - MONDAY);
      throw new DeliveryError("unavailable", "down");
    };
    await team.store(notice());
    for (let second = 0; second < 20; second++) await team.settle(MONDAY + second);
    expect(attempts).toEqual([0, 1, 3, 7, 15]);
    team.chat.fail = () => undefined;
    await team.settle(MONDAY + DAY);
    expect(team.chat.roots).toHaveLength(1);
  });

  test("after an unclear failure finds its message, and still tells of a change made meanwhile", async () => {
    const team = await openTeam();
    team.chat.fail = (_channel, stage) => {
      if (stage === "after") throw new DeliveryError("unclear", "no answer");
    };
    await team.receive(notice());
    team.chat.fail = () => undefined;
    await team.store(notice({ sequence: 2, start: START + HOUR }));
    await team.settle(MONDAY + MINUTE);
    expect(team.chat.roots.map(({ text }) => text)).toEqual([expect.stringContaining("03:00–07:00")]);
    expect(team.chat.replies).toHaveLength(1);
  });

  test.each([
    ["rejected", 1],
    ["message-gone", 2],
  ])("a cancellation is told even when the edit fails as %s", async (fault, cards) => {
    const team = await alerted();
    team.chat.fail = (_channel, stage) => {
      if (stage === "edit") throw new DeliveryError(fault, "no");
    };
    await team.receive(notice({ sequence: 2, status: "CANCELLED" }));
    expect([team.chat.roots.length, team.chat.replies.map(({ card }) => card.title)]).toEqual([
      cards,
      ["Nordlink NL-100: cancelled"],
    ]);
  });

  test("a paused channel gets what it missed once it is back", async () => {
    const team = await openTeam({ adminChannel: "slack:CADMIN" });
    team.chat.fail = (channel) => {
      if (channel === "CNOC") throw new DeliveryError("channel-gone", "not in the channel");
    };
    await team.receive(notice());
    await team.settle(MONDAY + 16 * MINUTE);
    team.chat.fail = () => undefined;
    await team.settle(MONDAY + 32 * MINUTE);
    expect(team.chat.posts.map(({ card }) => card.title)).toEqual([
      "Alerts to slack:CNOC are paused",
      "Outage on NL-WAVE-1",
      "Alerts to slack:CNOC are flowing again",
    ]);
  });
});
