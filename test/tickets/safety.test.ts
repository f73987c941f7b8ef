import { expect, test } from "vitest";
import { replay } from "../../src/maintenance/replay.js";
import { calendarMail, DAY, HOUR, MINUTE } from "../support/notices.js";
import { ALICE } from "../support/team.js";
import { startJira } from "./desks/jira.js";
import { openTicketTeam, START } from "./support.js";

const BOB = { caller: { id: "slack:UBOB", name: "bob" } };

async function setUp(settings) {
  const desk = await startJira();
  return { desk, team: await openTicketTeam(desk.desks, settings) };
}

test("with no desk, the button says how to set one up", async () => {
  const team = await openTicketTeam({});
  const answer = await team.press(team.chat.roots[0], "Open ticket");
  expect(answer.text).toContain("No ticket desk is set up");
  expect(answer.text).toContain("under desks in the settings");
});

test("a viewer can look at tickets, and do nothing to them", async () => {
  const { desk, team } = await setUp({ access: { default: "viewer", operators: [ALICE.id] } });
  await team.say("ticket NL-100 preview");
  for (const line of [
    "NL-100",
    "NL-100 preview",
    ...["send", "edit", "discard", "note", "cancel", "close", "found", "missing"].map((verb) => `${verb} T1`),
  ])
    expect((await team.say(`ticket ${line}`, BOB)).text).toContain("needs the operator role");
  expect(desk.tickets).toEqual([]);
  await team.say("ticket send T1");
  expect((await team.say("ticket T1", BOB)).text).toContain("Jira NET-1: open");
  expect((await team.say("tickets", BOB)).text).toContain("1 open ticket");
});

test("a carrier's id that looks like a ticket's label opens a form for operators alone", async () => {
  const { team } = await setUp({ access: { default: "viewer", operators: [ALICE.id] } });
  await team.receive(calendarMail({ id: "T4411", start: START }));
  expect((await team.say("ticket T4411")).kind).toBe("form");
  expect((await team.say("ticket T4411", BOB)).message).toContain('no ticket "T4411"');
});

test("ten clicks at once open one ticket", async () => {
  const { desk, team } = await setUp();
  const preview = await team.say("ticket NL-100 preview");
  const answers = await Promise.all(Array.from({ length: 10 }, () => team.press(preview, "Send")));
  expect(desk.tickets).toHaveLength(1);
  expect(answers.filter(({ text }) => text.includes("not sent a second time"))).toHaveLength(9);
});

test("a second draft goes only if it differs, and its preview warned of the first ticket", async () => {
  const { desk, team } = await setUp();
  const [first, bobs] = [await team.say("ticket NL-100 preview"), await team.say("ticket NL-100 summary:Mine", BOB)];
  await team.press(first, "Send");
  expect((await team.press(bobs, "Send", BOB)).message).toContain("alice has opened Jira NET-1 since this preview");
  expect((await team.order("ticket NL-100 preview")).message).toContain("already asks for exactly this");
  expect(desk.tickets).toHaveLength(1);

  const warned = await team.say("ticket NL-100 summary:Another");
  expect(warned.text).toContain("alice has already sent Jira NET-1");
  await team.press(warned, "Send");
  expect(desk.tickets).toHaveLength(2);
});

test("an edited or discarded draft cannot be sent from its old preview", async () => {
  const { desk, team } = await setUp();
  const old = await team.say("ticket NL-100 summary:Old");
  const { form } = await team.press(old, "Edit");
  expect(form.fields[0].value).toBe("Old");
  const edited = await team.say(form.command, { via: "form", fields: { summary: "New" } });
  await team.press(edited, "Discard");
  for (const preview of [old, edited])
    expect((await team.press(preview, "Send")).text).toContain("discarded or edited");
  expect(desk.tickets).toEqual([]);
});

test("a preview is held once it is old, or its maintenance has moved", async () => {
  const { desk, team } = await setUp();
  const preview = await team.say("ticket NL-100 summary:Kept");
  await team.settle(team.now + 2 * HOUR);
  expect((await team.press(preview, "Send")).message).toContain("more than an hour old");
  await team.receive(calendarMail({ start: START + DAY, sequence: 2 }));
  const held = await team.press(preview, "Send");
  expect(held.message).toContain("The maintenance has changed");
  expect((await team.press(held, "Edit")).form.fields[0].value).toBe("Kept");
  expect(desk.tickets).toEqual([]);
});

test.each([
  [500, { errorMessages: ["Oops"] }],
  [504, "<html>Gateway time-out</html>"],
  [303, ""],
  [200, "<html>Sign in</html>"],
])("a create answered with %i and no key has an unknown outcome, which blocks another", async (...reply) => {
  const { desk, team } = await setUp();
  desk.next = reply;
  expect((await team.order("ticket NL-100 preview")).message).toContain("may or may not have been opened");
  expect(team.chat.roots[0].text).toContain("outcome unknown");
  expect((await team.order("ticket NL-100 summary:Again")).message).toContain("Settle that first");
  await team.settle(team.now + HOUR);
  expect(desk.tickets).toHaveLength(1);
  expect((await team.say("ticket found T1 NET-9")).message).toContain("It does not exist");
  expect((await team.say("ticket found T1 net-1")).text).toContain(`${desk.url}/browse/NET-1`);
});

test("when the desk cannot be reached, nothing is sent and the same draft can go later", async () => {
  const { desk, team } = await setUp();
  const { port } = desk.server.address();
  await new Promise((resolve) => desk.server.close(resolve));
  const failure = await team.order("ticket NL-100 preview");
  expect(failure.message).toMatch(/Nothing was sent.*ECONNREFUSED/);
  expect(team.chat.replies).toEqual([]);
  await new Promise((resolve) => desk.server.listen(port, "127.0.0.1", resolve));
  expect((await team.press(failure, "Send")).text).toContain("NET-1 is open");
});

test("every step is audited, and the maintenance's history has the ticket", async () => {
  const { desk, team } = await setUp();
  await team.order("ticket NL-100 preview");
  desk.finish(desk.tickets[0]);
  await team.settle(team.now + 6 * MINUTE);
  expect(
    (await team.core.db.audit.findMany({ orderBy: { id: "asc" } })).map(({ callerId, text }) => `${callerId} ${text}`),
  ).toEqual([
    "slack:UALICE ticket NL-100 preview",
    "slack:UALICE ticket send T1",
    "desk:jira T1: Jira NET-1 was opened by alice",
    "desk:jira T1: Jira NET-1 is closed (Done)",
  ]);
  expect((await team.say("show NL-100")).text).toContain("Jira NET-1 was opened by alice");
  expect((await team.say("search NET-1")).text).toContain("NL-100");
  expect((await team.say("tickets")).text).toContain("No open tickets");
  expect((await team.say("tickets all")).text).toContain("NET-1");
});

test("replay keeps a ticket, also when its maintenance gets another id", async () => {
  const { team } = await setUp();
  await team.order("ticket NL-100 preview");
  const readNotice = (bytes) =>
    team.core.readNotice(Buffer.from(String(Buffer.from(bytes)).replaceAll("NL-100", "NL-100-A")));
  await replay({ ...team.core, readNotice }, () => undefined);
  expect((await team.exported()).maintenances).toMatchObject([
    { maintenance_id: "NL-100-A", tickets: [{ id: "T1", number: "NET-1", state: "open" }] },
  ]);
});

const MISTAKES = [
  ["ticket NL-100 jora", "There is: jira"],
  ["ticket NL-100 jira sumary:x", 'Did you mean "summary"'],
  ["ticket NL-100 jira summary:", "is needed"],
  [`ticket NL-100 jira summary:${"x".repeat(151)}`, "the limit is 150"],
  ["ticket send", "Say which ticket"],
  ["ticket send T7", 'no ticket "T7"'],
  ["ticket note T1 Hello", "not sent yet"],
];

test("a mistake is named", async () => {
  const { team } = await setUp();
  await team.say("ticket NL-100 preview");
  for (const [line, reason] of MISTAKES) expect((await team.say(line)).message).toContain(reason);
});

test("a ticket about work that has no card reports to the channel in which it was asked for", async () => {
  const { team } = await setUp({ subscriptions: [] });
  await team.order("ticket NL-100 preview");
  expect(team.chat.posts).toMatchObject([{ channel: "CNOC", text: expect.stringContaining("NET-1 was opened") }]);
});
