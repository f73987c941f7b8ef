import { expect } from "vitest";
import { calendarMail, fromToday } from "../support/notices.js";
import { eventually } from "../support/scratch.js";
import { errorsFrom, formFrom, startBotOn } from "./stand-in.js";

/** Has the real server use every kind of message, form and request on a platform, for a stand-in to record. */
export async function takeTour(chat) {
  const bot = await startBotOn([chat]);
  const notice = (sequence) =>
    calendarMail({ id: "NL100", circuits: ["WAVE1"], start: fromToday(5, sequence), sequence });
  chat.failNextPost("accepted-but-failed");
  bot.drop(notice(1));
  await eventually(async () => expect(await bot.core.db.post.count()).toBe(1));
  await chat.command("alice", "assign NL100 @bob");
  bot.drop(notice(2));
  const card = await eventually(async () => {
    const card = (await chat.messages()).at(-1);
    expect(card.replies).toHaveLength(1);
    return card;
  });
  await chat.click("bob", card, "Details");
  for (const text of ["help", "upcoming", "digest", "timeline", "status", "web", "nonsense"])
    await chat.command("alice", text);
  const form = await formFrom(chat, "alice", await chat.command("alice", "schedule"));
  await errorsFrom(chat, "alice", form, { start: "in 5d", duration: "soon" });
}
