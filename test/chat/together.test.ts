import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startMattermost } from "../mattermost/stand-in.js";
import { startSlack } from "../slack/stand-in.js";
import { spawnMaintbot } from "../support/cli.js";
import { calendarMail, fromToday } from "../support/notices.js";
import { eventually, freePort, scratchFolder } from "../support/scratch.js";
import { startTeams } from "../teams/stand-in.js";
import { onlyCard, settingsFor, startBotOn } from "./stand-in.js";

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

// Node's own loader is stricter about these CommonJS SDKs than the test runner's.
test("the built executable gives a first alert on Teams and Mattermost, as their set-up pages say", async () => {
  const chats = [await startTeams(), await startMattermost()];
  const [folder, port] = [scratchFolder(), await freePort()];
  writeFileSync(join(folder, "maintbot.yaml"), JSON.stringify(settingsFor(chats, port)));
  spawnMaintbot(folder, ["serve"]);
  const url = `http://127.0.0.1:${port}`;
  await eventually(async () => expect((await fetch(`${url}/readyz`)).status).toBe(200));
  for (const chat of chats) chat.connect(url);

  await chats[0].command("alice", "schedule in 2d 1h circuit:TEST-1");
  for (const chat of chats) await onlyCard(chat, ({ text }) => expect(text).toContain("TEST-1"));
  await chats[1].command("alice", "cancel OWN-1");
  for (const chat of chats) await onlyCard(chat, ({ text }) => expect(text).toMatch(/cancelled/i));
});
