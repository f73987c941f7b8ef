import { expect, test } from "vitest";
import { startMattermost } from "../mattermost/stand-in.js";
import { startSlack } from "../slack/stand-in.js";
import { calendarMail, fromToday } from "../support/notices.js";
import { startTeams } from "../teams/stand-in.js";
import { onlyCard, startBotOn } from "./stand-in.js";

test("one process serves all three platforms, and what is done on one shows on the others", async () => {
  const chats = [await startSlack(), await startTeams(), await startMattermost()];
  const [slack, teams, mattermost] = chats;
  const bot = await startBotOn(chats);
  const everywhere = (check) => Promise.all(chats.map((chat) => onlyCard(chat, check)));

  for (const [round, chat] of [teams, mattermost, slack].entries()) {
    // Moving the window clears the last acknowledgement.
    bot.drop(calendarMail({ id: "NL100", circuits: ["WAVE1"], start: fromToday(5, 2 + round), sequence: round + 1 }));
    await everywhere(({ text, replies }) => {
      expect(text).toContain("Nobody has acknowledged");
      expect(replies).toHaveLength(round);
    });
    await chat.click("alice", await onlyCard(chat), "Acknowledge");
    await everywhere(({ text }) => expect(text).toContain("Acknowledged by alice"));
  }

  await teams.command("alice", "assign NL100 @bob");
  const cards = await everywhere(({ text }) => expect(text).toMatch(/Owner.{1,4}bob/));
  expect([cards[0].notifies, cards[2].notifies]).toEqual([[], []]);
});
