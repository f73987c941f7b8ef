import fc from "fast-check";
import { expect, test } from "vitest";
import { createDispatcher } from "../../src/commands/dispatch.js";
import { ticketCommand } from "../../src/commands/ticket.js";
import { loadTicket } from "../../src/tickets/queries.js";
import { reportUpdate } from "../../src/tickets/updates.js";
import { MINUTE } from "../support/notices.js";
import { ALICE, CHANNEL } from "../support/team.js";
import { startEquinix } from "./desks/equinix.js";
import { openTicketTeam } from "./support.js";

async function setUp(next) {
  const desk = await startEquinix();
  const team = await openTicketTeam(desk.desks);
  desk.next = next;
  await team.order("ticket NL-100 smart-hands description:Watch");
  const { reference } = await loadTicket(team.core.db, 1);
  const push = (update, match = { reference }) =>
    reportUpdate(team.core, { desks: ["equinix"], ...match }, { author: "Equinix", ...update });
  return { desk, team, push };
}

test("a pushed update is told once, with its links, and a poll does not undo it", async () => {
  const { team, push } = await setUp();
  const links = [
    { name: "photo.jpg", url: "https://files.example.net/photo.jpg" },
    { name: "trap", url: "javascript:alert(1)" },
  ];
  const update = { id: "u1", state: "needs-input", text: "Which port?", links };
  await Promise.all([push(update), push(update, { number: "1-20000" })]);
  await team.settle(team.now + 6 * MINUTE);
  expect(team.chat.replies).toHaveLength(2);
  expect(team.latest()).toMatchObject({
    loud: true,
    text: expect.stringMatching(/Which port\?.*photo.jpg \(https:.*@alice/s),
  });
  expect(team.latest().text).not.toContain("javascript");
  expect(team.chat.roots[0].text).toContain("waiting for your input");
  expect(await push(update, { number: "1-99999" })).toBeNull();
});

test("an update settles an unknown outcome, even after a person has denied it", async () => {
  const { team, push } = await setUp([500]);
  await team.say("ticket missing T1");
  await push({ number: "1-20000", state: "in-progress" });
  await team.settle();
  expect(team.chat.replies.find(({ text }) => text.includes("1-20000 is in progress"))?.loud).toBe(true);
  expect((await team.say("tickets")).text).toContain("1-20000");
});

test("in whatever order dated updates come, the newest state stands", async () => {
  const { team, push } = await setUp();
  const states = ["open", "in-progress", "needs-input", "closed"];
  let base = team.now;
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(states, { minLength: 2 }), async (arrivals) => {
      base += 10;
      for (const state of arrivals) await push({ state, at: base + states.indexOf(state) });
      expect((await loadTicket(team.core.db, 1)).state).toBe(states.findLast((state) => arrivals.includes(state)));
    }),
    { seed: 6, numRuns: 10 },
  );
});

test("a late acknowledgement opens or refuses its ticket, and silence makes the outcome unknown", async () => {
  const team = await openTicketTeam({});
  const kind = (key) => ({
    key,
    label: key,
    title: key,
    options: [],
    fields: () => [],
    compose: () => ({ summary: key, preview: [], correlation: `task-${key}`, payload: {} }),
  });
  const kinds = ["visit", "shipment", "repair"].map(kind);
  const desk = { name: "queue", label: "Queue", kinds, create: async () => ({ acknowledgedWithin: 10 * MINUTE }) };
  const dispatch = createDispatcher(team.core, [ticketCommand([desk])]);
  for (const text of kinds.flatMap(({ key }, index) => [`ticket NL-100 ${key} preview`, `ticket send T${index + 1}`]))
    await dispatch({ caller: ALICE, channel: CHANNEL, via: "command", prefix: "", text });
  await team.settle(team.now + 9 * MINUTE);
  expect(team.chat.roots[0].text.match(/awaiting the desk's answer/g)).toHaveLength(3);

  const acknowledge = (correlation, update) =>
    reportUpdate(team.core, { desks: ["queue"], correlation }, { author: "Queue", ...update });
  await acknowledge("task-visit", { number: "V-1" });
  await acknowledge("task-shipment", { state: "refused", text: "The dock is shut" });
  await team.settle(team.now + 2 * MINUTE);
  expect(team.chat.replies.map(({ card, loud }) => [card.title, loud])).toEqual([
    ["visit V-1 was opened by alice", false],
    ["shipment T2 was refused", true],
    ["repair T3 may or may not have been opened", true],
  ]);
});
