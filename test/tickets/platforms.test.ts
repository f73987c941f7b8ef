import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { ConsoleChat } from "../../adapters/console/chat.js";
import { ConsoleSession } from "../../adapters/console/session.js";
import { commandsOf, loadFeatures } from "../../app/features/index.js";
import { createDispatcher } from "../../src/commands/dispatch.js";
import { formFrom, onlyCard } from "../chat/stand-in.js";
import { startMattermost } from "../mattermost/stand-in.js";
import { startSlack } from "../slack/stand-in.js";
import { maintbot } from "../support/cli.js";
import { databaseSettingsFor } from "../support/database.js";
import { textCollector } from "../support/installation.js";
import { calendarMail, fromToday, MINUTE } from "../support/notices.js";
import { startTeams } from "../teams/stand-in.js";
import { startEquinix } from "./desks/equinix.js";
import { formOf, openTicketTeam, replyWith, startTicketBot, words } from "./support.js";

test.each([
  ["Slack", startSlack],
  ["Teams", startTeams],
  ["Mattermost", startMattermost],
])("a Smart Hands order on %s, from the button to its close", async (_name, startChat) => {
  const [desk, chat] = await Promise.all([startEquinix(), startChat()]);
  const bot = await startTicketBot([chat], desk.desks);
  expect(words((await chat.click("bob", await onlyCard(chat), "Open ticket")).answer)).toContain("operator role");

  const form = await formOf(chat, desk);
  expect(form.fields).toMatchObject({ place: "FR5:01:00A100:0101", schedule: "scheduled" });
  const wrong = await chat.submit("alice", form, { description: "Watch port 7", end: "soon" });
  expect(wrong.errors.end).toContain("not a time");
  const { answer: preview } = await chat.submit("alice", form, { description: "Watch port 7" });
  expect(words(preview)).toContain("Fees may apply");

  desk.next = "refuse";
  const { answer: refusal } = await chat.click("alice", preview, "Send");
  expect(words(refusal)).toContain(desk.refusal);
  const kept = await formFrom(chat, "alice", await chat.click("alice", refusal, "Edit and send again"));
  expect(kept.fields.description).toBe("Watch port 7");
  await chat.click("alice", (await chat.submit("alice", kept, {})).answer, "Send");
  await chat.replay();
  await replyWith(chat, "1-20000 was opened by alice");

  const [order] = desk.tickets;
  order.notes.push({
    id: "q1",
    type: "TECHNICIAN_QUERY",
    author: "Equinix FR5",
    text: "Which panel? @channel <!here>",
  });
  bot.advance(6 * MINUTE);
  const question = await replyWith(chat, "is waiting for your input");
  expect(question.notifies).toEqual([chat.people.alice]);
  expect((await replyWith(chat, "Which panel?")).notifies).toEqual([]);
  await chat.submit("alice", await formFrom(chat, "alice", await chat.click("alice", question, "Add ticket note")), {
    text: "Panel B",
  });
  expect(order.notes.at(-1).text).toContain("Panel B");

  desk.finish(order);
  bot.advance(6 * MINUTE);
  await onlyCard(chat, (card) => expect(words(card)).toMatch(/1-20000.* closed/));
  expect(desk.tickets).toHaveLength(1);
});

test("in the console", async () => {
  const desk = await startEquinix();
  const { runtime, core, settle } = await openTicketTeam(desk.desks);
  const output = textCollector();
  const typed = [
    "show NL-100",
    "4",
    "6",
    "",
    "Watch port 7",
    "",
    "",
    "yesterday",
    "2027-01-12 05:00",
    "8",
    "11",
    "Panel B",
  ];
  const session = new ConsoleSession(
    new ConsoleChat(output, runtime.dataDir),
    createDispatcher(core, commandsOf(await loadFeatures(runtime)), "admin"),
    { input: Readable.from([`${typed.join("\n")}\n`]), output },
  );
  await session.run();
  await settle();
  expect(output.text).toContain("Equinix Smart Hands 1-20000 is open");
  expect(desk.tickets[0].body.schedule.requestedCompletionDate).toBe("2027-01-12T05:00:00.000Z");
  expect(desk.tickets[0].notes[0].text).toContain("Panel B");
});

test("with `maintbot run`, and no server", async () => {
  const desk = await startEquinix();
  const { runtime, receive, say } = await openTicketTeam(desk.desks, {}, { now: Date.now() / 1000 });
  const { dataDir } = runtime;
  writeFileSync(
    join(dataDir, "maintbot.yaml"),
    JSON.stringify({ ...(await databaseSettingsFor(dataDir)), desks: desk.desks }),
  );
  await receive(calendarMail({ id: "NL-200", start: fromToday(9, 2), sent: fromToday(-1) }));
  const run = (...line) => maintbot(dataDir, ["--data", ".", "run", ...line]);
  const preview = await run("ticket", "NL-200", "smart-hands", "place:LD5:02:00B200", "description:Watch port 7");
  expect(preview.stdout).toContain("[Send: ticket send T1]");
  expect(await run("ticket", "send", "T1")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("1-20000 is open"),
  });
  expect(desk.tickets[0].body.ibxLocation).toEqual({
    ibx: "LD5",
    cages: [{ cage: "LD5:02:00B200", accountNumber: "100300" }],
  });
  desk.finish(desk.tickets[0]);
  expect((await say("ticket refresh T1")).text).toContain("1-20000: closed");
});
