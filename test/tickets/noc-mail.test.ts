import { expect, test } from "vitest";
import { replay } from "../../src/maintenance/replay.js";
import { loadInventory } from "../support/inventory.js";
import { calendarMail, DAY, HOUR } from "../support/notices.js";
import { answerTo, startNoc } from "./desks/noc.js";
import { openTicketTeam, START } from "./support.js";

const QUESTION = "ticket NL-100 question message:Why?";
const PROPOSAL = 'ticket NL-100 reschedule start:"2027-01-19 01:00" end:"2027-01-19 05:00"';

async function setUp(more) {
  const desk = await startNoc(more);
  return { desk, team: await openTicketTeam(desk.desks) };
}

async function asked(line = PROPOSAL) {
  const { desk, team } = await setUp();
  await team.order(line);
  return { desk, team, mail: desk.tickets[0].mail };
}

async function expectUntouched(team) {
  expect((await team.say("review")).text).toContain("Nothing needs review");
  expect((await team.exported()).maintenances).toMatchObject([{ start: START, status: "CONFIRMED", disputed: false }]);
}

test("a request to reschedule answers the notice and quotes the clash, with nothing of the other carrier", async () => {
  const { desk, team } = await setUp();
  await team.receive(
    calendarMail({ provider: "Sudfibre", id: "SF-42", circuits: ["SF-778812"], start: START + 2 * HOUR }),
  );
  const preview = await team.say(PROPOSAL);
  expect(preview.text).toContain("To: noc@nordlink.example.net");
  await team.press(preview, "Send");
  const [{ mail, recipients }] = desk.tickets;
  expect(recipients).toEqual(["noc@nordlink.example.net"]);
  expect(mail).toMatchObject({ inReplyTo: "<NL100.1@example.net>", replyTo: { text: "maintenance@example.net" } });
  expect(mail.subject).toMatch(/^Re: Planned maintenance NL-100 - request to reschedule/);
  expect(mail.text).toMatch(
    /12 Jan 2027 04:00–06:00 UTC: this work overlaps other maintenance.*Frankfurt with no connectivity/,
  );
  expect(mail.text).toContain("We propose Tue 19 Jan 2027 01:00–05:00 UTC");
  expect(mail.text).not.toMatch(/Sudfibre|SF-/i);
  for (const line of mail.text.split("\n")) expect(preview.text).toContain(line);
});

test("another carrier's circuit id is refused in a message and in a note", async () => {
  const { desk, team } = await asked('ticket NL-100 question message:"Is NL-WAVE-1 safe?"');
  expect(await team.say('ticket NL-100 question message:"And sf 778812?"')).toMatchObject({ field: "message" });
  expect((await team.say("ticket note T1 SF-778812 is down too")).message).toContain("a circuit from Sudfibre");
  expect(desk.tickets[0].notes).toEqual([]);
});

test("the address comes from the carrier's description when the inventory has none, and never from the sender", async () => {
  const { team } = await setUp();
  await team.receive(calendarMail({ provider: "Zayo", id: "TTN-1", circuits: ["Z-1"], start: START }));
  await team.receive(calendarMail({ provider: "Westlink", id: "W-1", circuits: ["W-9"], start: START }));
  expect((await team.say("ticket TTN-1 question")).form.fields[0].value).toBe("mr@zayo.com");
  expect((await team.say("ticket W-1 question")).form.fields[0].value).toBeUndefined();
});

test("a provider's address and circuits are its own under any spelling, though the notice matches none", async () => {
  const { team } = await setUp();
  await loadInventory(team.core, "circuit_id,provider,noc_email\nZW-1001,Zayo Wave,waves@example.net", {
    name: "b.csv",
  });
  await team.receive(calendarMail({ provider: "Zayo", id: "TTN-1", circuits: ["Z-1"], start: START }));
  expect((await team.say('ticket TTN-1 question message:"And ZW-1001?"')).text).toContain("To: waves@example.net");
});

test("an overrun can be reported once the window has opened, and our own work has no NOC", async () => {
  const { team } = await setUp();
  const offered = async () => (await team.say("ticket NL-100")).card.buttons.map(({ label }) => label);
  expect(await offered()).toEqual(["Ask to reschedule", "Ask a question"]);
  await team.settle(START + 5 * HOUR);
  expect(await offered()).toEqual(["Ask a question", "Report an overrun"]);
  expect((await team.say("ticket NL-100 overrun preview")).text).toContain(
    "The window ended at Tue 12 Jan 2027 06:00 UTC",
  );
  await team.say('schedule start:"in 2h" duration:1h circuit:NL-WAVE-1');
  expect((await team.say("ticket OWN-1")).message).toContain("No desk in the settings takes");
});

test("nothing that is typed or received can add a header or a recipient", async () => {
  const { desk, team } = await setUp();
  const submit = (fields) =>
    team.say("ticket NL-100 question", {
      via: "form",
      fields,
      caller: { id: "slack:U1", name: "eve\r\nBcc: x@example.net" },
    });
  for (const to of ["a@example.net\r\nBcc: x@example.net", "a@example.net, x@example.net", "A <x@example.net>"])
    expect(await submit({ to, message: "Hi" })).toMatchObject({ kind: "error", field: "to" });
  const encoded = `Subject: =?utf-8?b?${Buffer.from("Work\r\nBcc: x@example.net").toString("base64")}?=`;
  await team.receive(calendarMail({ start: START, sequence: 2 }).replace(/Subject: .*/, encoded));
  await team.press(await submit({ message: "Bcc: x@example.net\r\n.\r\nRCPT TO:<x@example.net>" }), "Send");
  const [{ mail, recipients }] = desk.tickets;
  expect(recipients).toEqual(["noc@nordlink.example.net"]);
  expect(mail.headers.has("bcc")).toBe(false);
  expect(mail.subject).toContain("Work Bcc");
  expect(mail.text).toContain("\n.\nRCPT TO");
});

test("a deferral and a wrong password send nothing", async () => {
  const { desk, team } = await setUp();
  desk.next = "defer";
  const deferred = await team.order(QUESTION);
  expect(deferred.message).toMatch(/Nothing was sent.*451 Try later/);
  await team.press(deferred, "Send");
  expect(desk.tickets).toHaveLength(1);
  const locked = await setUp({ password: "a-wrong-password" });
  expect((await locked.team.order(QUESTION)).message).toMatch(/Nothing was sent.*535/);
  await expect(locked.team.doctor("email")).rejects.toThrow("Wrong password");
});

test.each([
  ["starttls", "STARTTLS"],
  ["tls", "failed: wrong version number"],
])("with %s, a server that cannot encrypt gets nothing", async (security, cause) => {
  const { desk, team } = await setUp({ security });
  expect((await team.order(QUESTION)).message).toMatch(
    new RegExp(`Nothing was sent.*${cause}.*security suits the port`),
  );
  expect(desk.tickets).toEqual([]);
});

test("an answer lands in the thread without what it quotes, and changes nothing, also after a replay", async () => {
  const { team, mail } = await asked();
  await team.receive(answerTo(mail, "Sorry, that night is full."));
  expect(team.latest()).toMatchObject({
    loud: true,
    text: expect.stringMatching(/is answered.*noc@nordlink.*@alice/s),
  });
  expect(team.latest().text).toContain("that night is full");
  expect(team.latest().text).not.toContain("We propose");
  await expectUntouched(team);
  expect(await replay(team.core, () => undefined)).toMatchObject({ changed: 0 });
  await team.say("ticket close T1");
  expect((await team.say("tickets")).text).toContain("No open tickets");
});

test("an answer is recognised by its headers alone, and when it is HTML", async () => {
  const { team, mail } = await asked(QUESTION);
  const head = answerTo(mail, "", { subject: "[Case 881] Update" })
    .split("\r\n\r\n")[0]
    .replace("text/plain", "text/html");
  await team.receive(`${head}\r\n\r\n<p>A digger hit the <b>duct</b>.</p>`);
  expect(team.latest().text).toContain("A digger hit the duct.");
  await expectUntouched(team);
});

test("an answer that gives new times waits for a person, and a calendar is applied", async () => {
  const { team, mail } = await asked();
  const words =
    "Maintenance ID: NL-100\r\nThe planned maintenance is rescheduled.\r\nStart: 2027-01-20 01:00 UTC\r\nEnd: 2027-01-20 05:00 UTC\r\nCircuit ID: NL-WAVE-1";
  expect(await team.receive(answerTo(mail, words))).toMatchObject({
    outcome: "review",
    reason: expect.stringContaining("answer to ticket T1"),
  });
  const receipt = await team.receive(
    calendarMail({ start: START + 8 * DAY, sequence: 2, headers: [`In-Reply-To: ${mail.messageId}`] }),
  );
  expect(receipt).toMatchObject({ outcome: "parsed", maintenances: [{ changes: [{ kind: "rescheduled" }] }] });
});

test("our own mail, an absence note and a bounce are no answers", async () => {
  const { team, mail } = await asked();
  const stateNow = async () => (await team.exported()).maintenances[0].tickets[0].state;
  await team.receive(
    `${mail.headerLines
      .map(({ line }) => line)
      .filter((line) => !/^content/i.test(line))
      .join("\r\n")}\r\n\r\n${mail.text}`,
  );
  expect(team.chat.replies).toHaveLength(1);
  await team.receive(answerTo(mail, "Back on 2027-01-25 at 09:00", { headers: ["Auto-Submitted: auto-replied"] }));
  expect([await stateNow(), team.latest().loud]).toEqual(["open", false]);
  await team.receive(
    answerTo(mail, "Away", {
      subject: `Automatic reply: ${mail.subject}`,
      headers: ["Auto-Submitted: auto-generated"],
    }),
  );
  expect([await stateNow(), team.latest()]).toMatchObject([
    "open",
    { loud: false, text: expect.stringContaining("Away") },
  ]);
  await team.receive(answerTo(mail, "550 User unknown", { from: "MAILER-DAEMON@example.net", subject: "Undelivered" }));
  expect(team.latest()).toMatchObject({ loud: true, text: expect.stringMatching(/not delivered.*550 User unknown/s) });
  await expectUntouched(team);
});
