import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { formFrom, onlyCard, startBotOn } from "../chat/stand-in.js";
import { startMattermost } from "../mattermost/stand-in.js";
import { spawnMaintbot } from "../support/cli.js";
import { databaseSettingsFor } from "../support/database.js";
import { MINUTE } from "../support/notices.js";
import { eventually } from "../support/scratch.js";
import { startEquinix } from "./desks/equinix.js";
import { startJira, startJiraDataCenter } from "./desks/jira.js";
import { startNoc } from "./desks/noc.js";
import { startServiceNow } from "./desks/servicenow.js";
import { formOf, replyWith, startTicketBot, words } from "./support.js";

const TYPED = "Check the light on port 7";

describe.each([
  ["Equinix", startEquinix],
  ["the carrier's NOC", startNoc],
  ["Jira Cloud", startJira],
  ["Jira Data Center", startJiraDataCenter],
  ["ServiceNow", startServiceNow],
])("%s", (_name, startDesk) => {
  async function setUp() {
    const [desk, chat] = await Promise.all([startDesk(), startMattermost()]);
    const bot = await startTicketBot([chat], desk.desks);
    const click = async (message, label) => (await chat.click("alice", message, label)).answer;
    const fillIn = async (message, label, typed = {}) =>
      (await chat.submit("alice", await formFrom(chat, "alice", await chat.click("alice", message, label)), typed))
        .answer;
    const preview = (await chat.submit("alice", await formOf(chat, desk), { [desk.field]: TYPED })).answer;
    const restart = async (ahead, desks = desk.desks) => {
      await bot.stop();
      return startBotOn([chat], { desks }, { dataDir: bot.dataDir, port: bot.port, ahead });
    };
    return { desk, chat, bot, click, fillIn, preview, restart };
  }

  test("from the button, past a refusal and a restart, to the end", async () => {
    const { desk, chat, click, fillIn, preview, restart } = await setUp();
    expect(words(preview)).toContain(TYPED);
    expect(desk.tickets).toEqual([]);

    desk.next = "refuse";
    const refusal = await click(preview, "Send");
    expect(words(refusal)).toContain(desk.refusal);
    const second = await fillIn(refusal, "Edit and send again");
    await Promise.all([click(second, "Send"), click(second, "Send")]);
    const opened = await replyWith(chat, "was opened by alice");
    await chat.replay();
    const [ticket] = desk.tickets;
    expect(JSON.stringify(ticket.body)).toContain(TYPED);
    await onlyCard(chat, (card) => expect(words(card)).toContain(ticket.number));

    await fillIn(opened, "Add ticket note", { text: "The patch is yellow" });
    expect(JSON.stringify(ticket.notes)).toContain("The patch is yellow");

    const bot = await restart(0);
    desk.finish(ticket, bot);
    bot.advance(6 * MINUTE);
    await replyWith(chat, `${ticket.number} is ${desk.ending}`);
    const card = await onlyCard(chat, (shown) => expect(words(shown)).toContain(`· ${desk.ending}`));
    expect(card.replies.filter((reply) => words(reply).includes("The patch is yellow"))).toHaveLength(1);
    expect(desk.tickets).toHaveLength(1);
  });

  test("after a time-out, or a crash while sending, a person is asked and nothing is sent again", async () => {
    const { desk, chat, bot, click, fillIn, restart } = await setUp();
    const config = join(bot.dataDir, "maintbot.yaml");
    writeFileSync(config, JSON.stringify({ ...(await databaseSettingsFor(bot.dataDir)), desks: desk.desks }));
    desk.next = "hang";
    const { child, exited } = spawnMaintbot(bot.dataDir, [
      "--data",
      ".",
      "--config",
      config,
      "run",
      "ticket",
      "send",
      "T1",
    ]);
    await eventually(() => expect(desk.tickets).toHaveLength(1));
    child.kill("SIGKILL");
    await exited;

    const impatient = Object.fromEntries(
      Object.entries(desk.desks).map(([name, own]) => [name, { ...own, timeout: "1s" }]),
    );
    const second = await restart(3 * MINUTE, impatient);
    const asked = await replyWith(chat, "T1 may or may not have been opened");
    expect(asked.notifies).toEqual([chat.people.alice]);
    expect(desk.tickets).toHaveLength(1);

    desk.tickets.length = 0;
    const again = await fillIn(await click(asked, "It was not opened"), "Edit and send again");
    desk.next = "hang";
    // On a busy machine so short a time-out can strike before anything is sent, and Send may then be pressed again.
    await eventually(async () => expect(words(await click(again, "Send"))).toContain("may or may not"));
    const askedAgain = await replyWith(chat, "T2 may or may not have been opened");
    await second.stop();
    await restart(10 * MINUTE);
    await click(again, "Send");
    expect(desk.tickets).toHaveLength(1);

    const [ticket] = desk.tickets;
    const followed =
      desk.ending === "answered"
        ? await click(askedAgain, "It was opened")
        : await fillIn(askedAgain, "It was opened", { number: ticket.number });
    await fillIn(followed, "Cancel ticket", { text: "No longer needed" });
    expect(desk.isCancelled(ticket)).toBe(true);
    await onlyCard(chat, (card) => expect(words(card)).toContain("· cancelled"));
  });
});
