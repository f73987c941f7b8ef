import { expect, test } from "vitest";
import { formFrom, onlyCard, startBotOn } from "../chat/stand-in.js";
import { startMattermost } from "../mattermost/stand-in.js";
import { MINUTE } from "../support/notices.js";
import { eventually } from "../support/scratch.js";
import { formOf, openTicketTeam, replyWith, startTicketBot, words } from "../tickets/support.js";
import { PLACE, startGateway } from "./equinix.js";

async function setUp(settings) {
  const [gateway, chat] = [await startGateway(settings), await startMattermost()];
  const bot = await startTicketBot([chat], gateway.desks);
  const click = async (message, label) => (await chat.click("alice", message, label)).answer;
  const fillIn = async (message, label, typed = {}) =>
    (await chat.submit("alice", await formFrom(chat, "alice", await chat.click("alice", message, label)), typed))
      .answer;
  const form = await formOf(chat, { button: "Smart Hands order" });
  const preview = (await chat.submit("alice", form, { description: "Check the light on port 7" })).answer;
  const restart = async (ahead) => {
    await bot.stop();
    return startBotOn([chat], { desks: gateway.desks }, { dataDir: bot.dataDir, port: bot.port, ahead });
  };
  return { gateway, chat, click, fillIn, preview, restart };
}

test("from the button, past a refusal and a restart, to the closed order", async () => {
  const { gateway, chat, click, fillIn, preview, restart } = await setUp();
  expect(words(preview)).toMatch(/charges for Smart Hands/);
  gateway.next = "refuse";
  await click(preview, "Send");
  const refusal = await replyWith(chat, "The cabinet is not on this account");
  const second = await fillIn(refusal, "Edit and send again");

  gateway.next = "silence";
  await Promise.all([click(second, "Send"), click(second, "Send")]);
  await restart(0);
  expect(gateway.requests).toHaveLength(2);
  const order = gateway.requests[1];
  expect(order).toMatchObject({
    queue: "incoming",
    Source: "our-source-id",
    Verb: "Create",
    Resource: "SmartHands",
    Body: { Location: PLACE, Description: expect.stringContaining("port 7") },
  });
  gateway.ack({ ...order, Body: {} }, { StatusCode: 201, ServicerId: order.number });
  await replyWith(chat, `${order.number} was opened by alice`);

  const Attachments = [{ Name: "port.jpg", Url: "https://files.example.net/port.jpg" }];
  gateway.notify("SmartHands", { ServicerId: "1-somebody-elses", State: "Closed" });
  gateway.notify("SmartHands", {
    ServicerId: order.number,
    State: "Pending Customer Input",
    Description: "Which port?",
    Attachments,
  });
  const question = await replyWith(chat, "Which port?");
  expect(question.notifies).toEqual([chat.people.alice]);
  expect(question.text).toContain("https://files.example.net/port.jpg");
  await fillIn(question, "Add ticket note", { text: "The yellow one" });
  expect(gateway.requests[2]).toMatchObject({
    Verb: "Update",
    Body: { ServicerId: order.number, Description: expect.stringContaining("The yellow one") },
  });

  gateway.notify("SmartHands", { ServicerId: order.number, State: "Closed", Description: "Done" });
  await onlyCard(chat, (card) => expect(words(card)).toContain(`${order.number} · closed`));
});

test.each(["hang", "silence", "fault"])(
  "after a %s a person is asked, nothing is sent again, and a late Ack still counts",
  async (trouble) => {
    const { gateway, chat, click, fillIn, preview, restart } = await setUp(trouble === "hang" ? { timeout: "5s" } : {});
    gateway.next = trouble;
    await click(preview, "Send");
    await restart(6 * MINUTE);
    expect((await replyWith(chat, "may or may not have been opened")).notifies).toEqual([chat.people.alice]);
    await click(preview, "Send");
    expect(gateway.requests).toHaveLength(1);

    const [order] = gateway.requests;
    gateway.ack(order, { StatusCode: 201, ServicerId: order.number });
    const opened = await replyWith(chat, `${order.number} was opened`);
    gateway.next = "refuse";
    await fillIn(opened, "Cancel ticket", { text: "No longer needed" });
    await replyWith(chat, "was not taken");
    await eventually(() =>
      expect(gateway.requests[1].Body).toMatchObject({ ServicerId: order.number, State: "Cancelled" }),
    );
    gateway.notify("SmartHands", { RequestorId: order.Body.RequestorId, State: "Cancelled" });
    await onlyCard(chat, (card) => expect(words(card)).toContain("· cancelled"));
  },
);

const SPAN = ["2027-01-12T02:00:00.000Z", "2027-01-12T06:00:00.000Z"];

test.each([
  [
    "smart-hands task:0009",
    "SmartHands",
    { Operation: "0009", SchedulingDetails: { RequestedStartDate: SPAN[0], RequestedCompletionDate: SPAN[1] } },
  ],
  [
    "smart-hands schedule:standard",
    "SmartHands",
    { SchedulingDetails: { RequestedStartDate: null, RequestedCompletionDate: null } },
  ],
  [
    "trouble code:0002-0001 call:yes",
    "BreakFix",
    { Operation: "0002/0001", CallFromCage: true, IncidentDate: "2027-01-04T10:00:00.000Z" },
  ],
  [
    'work-visit visitors:"Ada van Example, Example, Inc; Bo Sample, Sample"',
    "WorkVisit",
    {
      ServiceDetails: {
        StartDateTime: SPAN[0],
        OpenCabinet: false,
        Visitors: [{ FirstName: "Ada", LastName: "van Example", CompanyName: "Example, Inc" }, { FirstName: "Bo" }],
      },
    },
  ],
  [
    'shipment-in courier:Parcelco tracking:0042 when:"in 2d" boxes:3 deliver:yes',
    "Shipping",
    { Operation: "0000/0000", ShipmentIdentifier: "0042", ServiceDetails: { NoOfBoxes: 3, DeliverToCage: true } },
  ],
  ['shipment-out when:"in 2d" recipient:Repairs', "Shipping", { Operation: "0001/0001", ShipToName: "Repairs" }],
])("ticket %s is sent in the gateway's form", async (line, Resource, Body) => {
  const gateway = await startGateway();
  await (await openTicketTeam(gateway.desks)).order(`ticket NL-100 ${line} description:Optics`);
  expect(gateway.requests).toMatchObject([
    { Resource, Body: { Location: PLACE, CustomerContact: "noc@example.net", ...Body } },
  ]);
});

test("mistakes are put on their field, and a queue that cannot be reached leaves the draft to be sent again", async () => {
  const gateway = await startGateway();
  const team = await openTicketTeam(gateway.desks);
  const mistakes = {
    place: "smart-hands place:Frankfurt",
    visitors: "work-visit visitors:Ada",
    boxes: 'shipment-in when:"in 2d" boxes:0',
    street: 'shipment-out when:"in 2d" courier:P recipient:R',
  };
  for (const [field, line] of Object.entries(mistakes))
    expect(await team.say(`ticket NL-100 ${line} description:x`)).toMatchObject({ kind: "error", field });
  const preview = await team.say("ticket NL-100 smart-hands description:Optics");
  gateway.bus.refusesKey = true;
  expect((await team.press(preview, "Send")).text).toContain("cannot be reached");
  gateway.bus.refusesKey = false;
  await team.press(preview, "Send");
  expect(gateway.requests).toHaveLength(1);
});

test("without `orders` the gateway is not offered as a desk", async () => {
  const { desks } = await startGateway({ orders: null });
  expect((await (await openTicketTeam(desks)).say("ticket NL-100")).text).toContain("No ticket desk is set up");
});
