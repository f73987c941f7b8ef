import { expect, test } from "vitest";
import { calendarMail, DAY, HOUR, MINUTE } from "../support/notices.js";
import { startEquinix } from "./desks/equinix.js";
import { startJira } from "./desks/jira.js";
import { openTicketTeam, START } from "./support.js";

const ORDER = "ticket NL-100 smart-hands description:Watch";
const defaultsOf = ({ form }) => Object.fromEntries(form.fields.map(({ name, value }) => [name, value]));

async function setUp(more, settings) {
  const desk = await startEquinix(more);
  return { desk, team: await openTicketTeam(desk.desks, settings) };
}

test("Equinix is offered first for its own work, and last for others'", async () => {
  const team = await openTicketTeam({ ...(await startEquinix()).desks, ...(await startJira()).desks });
  await team.receive(calendarMail({ provider: "Equinix", id: "5-100", start: START }));
  const offered = async (id) => (await team.say(`ticket ${id}`)).card.buttons.map(({ label }) => label);
  expect(await offered("5-100")).toEqual(["Smart Hands order", "Trouble ticket", "Jira issue"]);
  expect(await offered("NL-100")).toEqual(["Jira issue", "Smart Hands order", "Trouble ticket"]);
});

test("a Smart Hands order takes its place from the inventory and its time from the window, in any zone", async () => {
  const { desk, team } = await setUp({ notify: ["lead"], purchaseOrder: "PO-7" }, { zone: "America/New_York" });
  desk.numberKey = "OrderNumber";
  const preview = await team.say(ORDER);
  expect(preview.text).toContain("Tue 12 Jan 02:00–06:00 UTC (Mon 11 Jan 21:00 – Tue 12 Jan 01:00 New York)");
  expect((await team.press(preview, "Send")).text).toContain("1-20000");
  expect(desk.tickets[0].body).toMatchObject({
    ibxLocation: {
      ibx: "FR5",
      cages: [{ cage: "FR5:01:00A100", accountNumber: "100200", cabinets: ["FR5:01:00A100:0101"] }],
    },
    schedule: { requestedStartDate: "2027-01-12T02:00:00.000Z", requestedCompletionDate: "2027-01-12T06:00:00.000Z" },
    purchaseOrder: { number: "PO-7" },
    contacts: expect.arrayContaining([{ contactType: "NOTIFICATION", userName: "lead" }]),
  });
});

test("the place has a default only when one fits", async () => {
  const { team } = await setUp({ sites: {} });
  const placeFor = async (id, summary) => {
    await team.receive(calendarMail({ id, summary, start: START }));
    return defaultsOf(await team.say(`ticket ${id} smart-hands`)).place;
  };
  expect(await placeFor("A-1", "Power work")).toBeUndefined();
  expect(await placeFor("A-2", "Power work at LD5")).toBe("LD5:02:00B200");
  expect(await placeFor("A-3", "Power work at LD5, cabinet LD5:02:00B200:0202")).toBe("LD5:02:00B200:0202");
  expect(await placeFor("A-4", "Fibre between LD5 and FR5")).toBeUndefined();
});

test("more places than a menu holds are typed, and checked", async () => {
  const { desk, team } = await setUp();
  desk.locations[1].cages[0].accounts[0].cabinets = Array.from({ length: 150 }, (_, n) => ({
    cabinet: `LD5:02:00B200:${n}`,
  }));
  expect((await team.say("ticket NL-100 smart-hands")).form.fields[0].kind).toBe("text");
  expect(await team.say(`${ORDER} place:AM3`)).toMatchObject({ field: "place" });
  expect((await team.say(`${ORDER} place:ld5:02:00b200:149`)).text).toContain("cabinet LD5:02:00B200:149");
});

test("the schedule starts no earlier than now", async () => {
  const { team } = await setUp();
  await team.settle(START + HOUR);
  expect(defaultsOf(await team.say("ticket NL-100 smart-hands"))).toMatchObject({ start: "2027-01-12 03:15 UTC" });
  expect(await team.say(`${ORDER} start:"2027-01-12 02:00"`)).toMatchObject({ field: "start" });
  await team.settle(START + DAY);
  expect(defaultsOf(await team.say("ticket NL-100 smart-hands"))).toMatchObject({
    schedule: "standard",
    start: undefined,
  });
});

test("a trouble ticket runs to its resolution, and our own note does not come back", async () => {
  const { desk, team } = await setUp();
  expect(await team.say('ticket NL-100 trouble code:0002-0000 description:Dark since:"in 2h"')).toMatchObject({
    field: "since",
  });
  await team.order("ticket NL-100 trouble code:0002-0000 description:Dark");
  const [ticket] = desk.tickets;
  expect(ticket.body).toMatchObject({
    code: "0002-0000",
    primaryId: "FR5:01:00A100",
    secondaryId: "FR5:01:00A100:0101",
  });
  await team.say("ticket note 1-30000 Both feeds");
  Object.assign(ticket, { status: "CLOSED", resolutions: [{ code: "R1", description: "Breaker reset" }] });
  await team.settle(team.now + 6 * MINUTE);
  expect(team.chat.replies.map(({ card }) => card.title.replace("Equinix trouble ticket 1-30000 ", ""))).toEqual([
    "was opened by alice",
    "has a note from alice",
    "has a note from Equinix",
    "is closed",
  ]);
  const asked = desk.requests.length;
  await team.settle(team.now + HOUR);
  expect(desk.requests).toHaveLength(asked);
});

test("the token is kept, renewed before it ends, and replaced when it is revoked", async () => {
  const { desk, team } = await setUp();
  const preview = await team.say(ORDER);
  desk.tokens.length = 0;
  await team.press(preview, "Send");
  expect(desk.tickets).toHaveLength(1);
  await team.settle();
  const issued = desk.tokens.length;
  await team.settle(team.now + 30 * MINUTE);
  expect(desk.tokens).toHaveLength(issued);
  await team.settle(team.now + 25 * MINUTE);
  expect(desk.tokens).toHaveLength(issued + 1);
  expect(desk.requests.filter(({ status }) => status === 401)).toHaveLength(1);
});

test("a wrong secret is reported and not repeated", async () => {
  const { team } = await setUp({ clientSecret: "the-wrong-secret" });
  expect((await team.say("ticket NL-100 smart-hands")).message).toContain("[secret] is not this app's secret");
  await expect(team.doctor("equinix")).rejects.toThrow("Signing in failed");
});

test("doctor counts the cages, and warns of a site that is none of them", async () => {
  const { team } = await setUp({ sites: { Paris: "PA2" } });
  expect((await team.doctor("equinix")).map(({ text }) => text)).toEqual([
    expect.stringContaining("2 cages"),
    expect.stringContaining("no PA2"),
  ]);
});

test("doctor warns of an account that may not be able to order", async () => {
  const { desk, team } = await setUp();
  Object.assign(desk.locations[1].cages[0].accounts[0], { isCreditHold: true, isPOBearing: true });
  expect((await team.doctor("equinix")).slice(1).map(({ text }) => text)).toEqual([
    expect.stringContaining("100300 is on credit hold"),
    expect.stringContaining("Set purchaseOrder"),
  ]);
});

test("the requester hears once when Equinix proposes another time", async () => {
  const { desk, team } = await setUp();
  await team.order(ORDER);
  desk.tickets[0].negotiations = [
    { referenceId: "4-1", proposedDateTime: "2027-01-12T08:00:00Z", expirationDateTime: "2027-01-10T12:00:00Z" },
  ];
  for (let round = 0; round < 2; round++) await team.settle(team.now + 6 * MINUTE);
  expect(team.chat.replies.slice(1)).toMatchObject([
    {
      loud: true,
      text: expect.stringMatching(/another time: Tue 12 Jan 2027 08:00 UTC.*by Sun 10 Jan 2027 12:00 UTC.*@alice/s),
    },
  ]);
});

test("a refused cancellation is shown on its field, and the order stays open", async () => {
  const { desk, team } = await setUp();
  await team.order(ORDER);
  desk.tickets[0].status = "IN_PROGRESS";
  const answer = await team.say("ticket cancel T1", { via: "form", fields: { text: "Not needed" } });
  expect(answer).toMatchObject({
    field: "text",
    message: expect.stringContaining("under way and cannot be cancelled"),
  });
  expect((await team.say("tickets")).text).toContain("1-20000");
});

test("when the work moves, the requester is warned once, and Equinix is told nothing", async () => {
  const { desk, team } = await setUp();
  await team.order(ORDER);
  await team.receive(calendarMail({ start: START + DAY, sequence: 2 }));
  await team.receive(calendarMail({ start: START + DAY, sequence: 3, summary: "Reminder" }));
  const warnings = team.chat.replies.filter(({ text }) => text.includes("ordered for the old plan"));
  expect(warnings).toMatchObject([{ loud: true, text: expect.stringMatching(/Now: Wed 13 Jan 02:00.*@alice/s) }]);
  expect(desk.tickets[0].notes).toEqual([]);
});

test("after a move, an edit keeps what was typed and takes the new times; a form left open is flagged", async () => {
  const { team } = await setUp();
  const stale = await team.say("ticket NL-100 smart-hands");
  const submit = () =>
    team.say(stale.form.command, { via: "form", fields: { ...defaultsOf(stale), description: "Watch" } });
  const preview = await submit();
  expect(preview.text).not.toContain("changed while the form was open");
  await team.receive(calendarMail({ start: START + DAY, sequence: 2 }));
  expect(defaultsOf(await team.press(preview, "Edit"))).toMatchObject({
    description: "Watch",
    start: "2027-01-13 02:00 UTC",
  });
  expect((await submit()).text).toContain("changed while the form was open");
});

test("admins hear when polling keeps failing, and the requester when an order vanishes", async () => {
  const { desk, team } = await setUp({}, { adminChannel: "slack:CADMIN" });
  await team.order(ORDER);
  const pollThrice = async () => {
    for (let round = 0; round < 3; round++) await team.settle(team.now + 6 * MINUTE);
  };
  desk.down = true;
  await pollThrice();
  expect(team.chat.posts.at(-1)).toMatchObject({
    channel: "CADMIN",
    text: expect.stringContaining("Equinix tickets keeps failing"),
  });
  desk.down = false;
  desk.tickets.length = 0;
  await pollThrice();
  expect(team.chat.replies.filter(({ text }) => text.includes("No such order"))).toHaveLength(1);
});
