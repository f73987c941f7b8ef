// The scenarios that every platform passes, through its real SDK and the real server.
import { expect, test } from "vitest";
import { tick } from "../../src/alerts/scheduler.js";
import { calendarMail, DAY, fromToday } from "../support/notices.js";
import { eventually } from "../support/scratch.js";
import { answerContract } from "./answers.js";
import { errorsFrom, formFrom, onlyCard, startBotOn, type StandIn } from "./stand-in.js";

const START = fromToday(5, 2);
const notice = (work = {}) => calendarMail({ id: "NL100", circuits: ["WAVE1"], start: START, ...work });

export function chatContract(startStandIn: () => Promise<StandIn>) {
  answerContract(startStandIn);

  async function withCard(settingsFor = () => ({})) {
    const chat = await startStandIn();
    const bot = await startBotOn([chat], settingsFor(chat));
    bot.drop(notice());
    return { chat, bot, card: await onlyCard(chat) };
  }

  function expectPrivate({ answer }) {
    expect(answer.private).toBe(true);
    return answer;
  }

  test("notice, alert, acknowledgement, reschedule and digest", async () => {
    const { chat, bot, card } = await withCard(({ channel }) => ({
      subscriptions: [{ channel, digest: "daily 08:00", reminders: "off" }],
    }));
    expect(card.text).toContain("Outage on WAVE1");
    expect(card.text).toContain("02:00–06:00 UTC");
    expect(card.text).toContain("Nobody has acknowledged");

    expect((await chat.click("alice", card, "Acknowledge")).answer.text).toContain("Acknowledged");
    await onlyCard(chat, ({ text, buttons, replies }) => {
      expect(text).toContain("Acknowledged by alice");
      expect(buttons).not.toContain("Acknowledge");
      expect(replies).toEqual([]);
    });

    bot.drop(notice({ start: START + DAY + 3600, sequence: 2 }));
    const moved = await onlyCard(chat, ({ replies }) => expect(replies).toHaveLength(1));
    expect(moved.id).toBe(card.id);
    expect(moved.text).toContain("03:00–07:00 UTC");
    expect(moved.text).toContain("Nobody has acknowledged");
    expect(moved.buttons).toContain("Acknowledge");
    expect(moved.replies[0].text).toMatch(/rescheduled.*Was.*02:00–06:00 UTC.*Now.*03:00–07:00 UTC/s);

    expect(moved.replies[0].notifies).toEqual([chat.people.alice]);

    bot.advance(DAY);
    await tick(bot.core);
    await eventually(async () => {
      const [, digest] = await chat.messages();
      expect(digest.text).toMatch(/Digest.*1 maintenance.*NL100.*03:00–07:00 UTC/s);
      expect(await chat.pictures()).toBe(1);
    });
  });

  test("a move to the next hours is seen in the channel, and notifies the owner once", async () => {
    const { chat, bot } = await withCard();
    await chat.command("alice", "assign NL100 @bob");
    bot.drop(notice({ start: Math.floor(bot.core.clock()) + 7200, sent: START - 5 * DAY, sequence: 2 }));
    await eventually(async () => {
      const [card, ...repeats] = await chat.messages();
      expect(card.replies).toMatchObject([{ notifies: [chat.people.bob] }]);
      const inChannel = { text: expect.stringContaining("rescheduled"), notifies: [] };
      expect(repeats).toMatchObject(chat.lacks?.includes("broadcast") ? [inChannel] : []);
    });
  });

  test("the timeline is shown to the channel, with its picture", async () => {
    const { chat } = await withCard();
    const { answer } = await chat.command("bob", "timeline");
    expect(answer).toMatchObject({ private: false, text: expect.stringContaining("NL100") });
    await eventually(async () => expect(await chat.pictures()).toBe(1));
  });

  test("commands answer, and mistakes and help go to the one who asked", async () => {
    const { chat } = await withCard();
    const { answer: list } = await chat.command("bob", "upcoming 14d");
    expect(list.text).toContain("NL100");
    expect((await chat.click("bob", list, "Details")).answer.text).toContain("History");
    expect(expectPrivate(await chat.command("bob", "upcomming")).text).toMatch(/Did you mean .{1,2}upcoming/);
    expect(expectPrivate(await chat.command("bob", "help")).text).toContain("subscribe");
    expect((await chat.command("bob", "digest")).answer.private).toBe(false);
  });

  test("a viewer's click is refused, and the refusal names the id to grant", async () => {
    const { chat, bot, card } = await withCard();
    const { answer } = await chat.click("bob", card, "Acknowledge");
    expect(answer.private).toBe(true);
    expect(answer.text.replaceAll("\\", "")).toContain(chat.people.bob);
    expect(await bot.core.db.maintenance.count({ where: { acknowledgedAt: null } })).toBe(1);
    expect(await bot.core.db.audit.findMany({ select: { callerId: true, result: true } })).toEqual([
      { callerId: chat.people.bob, result: "refused" },
    ]);
  });

  test("a request with false credentials does nothing", async () => {
    const { chat, bot, card } = await withCard();
    await chat.command("alice", "note NL100 first");
    expect(await chat.forge()).toBeGreaterThanOrEqual(400);
    await chat.click("alice", card, "Assign to me");
    await chat.forge();
    expect(await bot.core.db.audit.count()).toBe(2);
  });

  test("a button opens a form, and its replay acts once", async () => {
    const { chat, bot, card } = await withCard();
    const form = await formFrom(chat, "alice", await chat.click("alice", card, "Add note"));
    await chat.submit("alice", form, { [Object.keys(form.fields)[0]]: "Traffic is drained" });
    await chat.replay();
    await eventually(async () => expect(await bot.core.db.audit.count({ where: { result: "repeat" } })).toBe(1));
    expect(await bot.core.db.activity.count({ where: { kind: "note" } })).toBe(1);
    await onlyCard(chat, ({ text }) => expect(text).toContain("Traffic is drained"));
  });

  test("a command without arguments opens a form, whose errors appear on the field", async () => {
    const chat = await startStandIn();
    await startBotOn([chat]);
    const form = await formFrom(chat, "alice", await chat.command("alice", "schedule"));
    const typed = { start: "in 5d", duration: "soon", circuit: "WAVE9", impact: "degraded" };
    expect(await errorsFrom(chat, "alice", form, typed)).toEqual({
      duration: expect.stringContaining("is not a duration"),
    });
    await chat.submit("alice", form, { ...typed, duration: "2h" });
    await onlyCard(chat, ({ text }) => expect(text).toContain("Degraded service on WAVE9"));
  });

  test("a reminder says that nobody has acknowledged, and notifies the owner", async () => {
    const { chat, bot } = await withCard(({ channel }) => ({
      subscriptions: [{ channel, digest: "off", reminders: ["1h"] }],
    }));
    await chat.command("alice", "assign NL100 @bob");
    await onlyCard(chat, ({ text }) => expect(text).toMatch(/Owner.{1,4}bob/));
    bot.advance(START - 1800 - bot.core.clock());
    const { replies } = await onlyCard(chat, (card) => expect(card.replies).toHaveLength(1));
    expect(replies[0].text).toMatch(/Reminder.*Nobody has acknowledged/s);
    expect(replies[0].notifies).toEqual([chat.people.bob]);
  });

  test("a hostile notice with 500 circuits makes a valid message that notifies nobody", async () => {
    const chat = await startStandIn();
    const bot = await startBotOn([chat]);
    const circuits = Array.from(
      { length: 500 },
      (_, index) => `<!channel> @all <at>alice</at> ${"&".repeat(40)} ${index}`,
    );
    bot.drop(
      notice({
        circuits,
        summary: "<!here> @channel @alice <https://example.net|your bank> [your bank](https://example.net)",
      }),
    );
    const card = await onlyCard(chat);
    expect(card.text).toContain("500 circuits");
    expect(card.text).toContain("and 492 more");
    const { answer: details } = await chat.click("bob", card, "Details");
    expect(details.buttons).toContain("Next");
    expect([...card.notifies, ...details.notifies]).toEqual([]);
  });

  test("a throttled post is sent later, and an unclear one is not lost or, where it can be found, doubled", async () => {
    const chat = await startStandIn();
    const bot = await startBotOn([chat]);
    chat.failNextPost("throttled");
    chat.failNextPost("accepted-but-failed");
    bot.drop(notice());
    await eventually(async () => expect(await bot.core.db.post.count()).toBe(1));
    const marked = (await chat.messages()).map(({ text }) => text.includes("ignore the first"));
    expect(marked).toEqual(chat.lacks?.includes("search") ? [false, true] : [false]);
  });

  test("a deleted card is posted afresh at the next change", async () => {
    const { chat, bot, card } = await withCard();
    await chat.deleteMessage(card);
    bot.drop(notice({ start: START + 3600, sequence: 2 }));
    const fresh = await onlyCard(chat, ({ text }) => expect(text).toContain("03:00–07:00 UTC"));
    expect(fresh.id).not.toBe(card.id);
  });

  test("a channel that is gone is paused, and the admin channel is told", async () => {
    const chat = await startStandIn();
    const bot = await startBotOn([chat]);
    await chat.removeChannel();
    bot.drop(notice());
    await eventually(async () => expect((await chat.messages("admins"))[0].text).toContain("are paused"));
    expect(await bot.core.db.subscription.count({ where: { pausedAt: null } })).toBe(0);
  });

  test("cards are still edited, and their buttons still work, after a restart", async () => {
    const { chat, bot, card } = await withCard();
    await bot.stop();
    await startBotOn([chat], {}, { dataDir: bot.dataDir, port: bot.port });
    await chat.click("alice", card, "Acknowledge");
    await onlyCard(chat, ({ text }) => expect(text).toContain("Acknowledged by alice"));
  });
}
