import { expect } from "vitest";
import { loadFeatures, servicesOf } from "../../app/features/index.js";
import { adoptWatchers } from "../../src/alerts/announce.js";
import { deliveryHandlers } from "../../src/alerts/delivery.js";
import { transact } from "../../src/core.js";
import { Worker } from "../../src/jobs/worker.js";
import { ingestNotice } from "../../src/maintenance/ingest.js";
import { formFrom, onlyCard, startBotOn } from "../chat/stand-in.js";
import { loadInventory } from "../support/inventory.js";
import { at, calendarMail, fromToday } from "../support/notices.js";
import { eventually } from "../support/scratch.js";
import { openTeam } from "../support/team.js";

export const INVENTORY = [
  "circuit_id,provider,site_a,site_z,noc_email",
  "NL-WAVE-1,Nordlink,Frankfurt,,noc@nordlink.example.net",
  "SF-778812,Sudfibre,Frankfurt,,noc@sudfibre.example.net",
].join("\n");

/** Of NL-100 in `openTicketTeam`. */
export const START = at("2027-01-12T02:00");

/** `openTeam` with desks, an inventory and NL-100 announced. Its `settle` also runs the tickets' own jobs. */
export async function openTicketTeam(desks, settings = {}, options = {}) {
  const team = await openTeam({ desks, ...settings }, options);
  const services = await servicesOf(await loadFeatures(team.runtime), () => Promise.resolve({ kind: "repeat" }));
  const { handlers, watchers } = services.find(({ name }) => name === "tickets");
  await transact(team.core, (moment) => adoptWatchers(moment, watchers));
  const worker = new Worker(
    { ...team.core, turns: undefined },
    {
      ...deliveryHandlers(team.core, new Map([["slack", team.chat]])),
      ...handlers,
    },
  );
  const settle = (to = team.now) => ((team.now = to), worker.drain());
  const press = (answer, label, request) =>
    team.say(answer.card.buttons.find((button) => button.label === label).command, { via: "button", ...request });
  Object.assign(team, {
    settle,
    press,
    receive: (content) => team.store(content).then(async (receipt) => (await settle(), receipt)),
    doctor: (desk) => services.find(({ name }) => name === `desks.${desk}`).check(),
    /** The latest reply in a thread. */
    latest: () => team.chat.replies.at(-1),
    /** Previews a line, sends it, and gives the answer. */
    async order(line) {
      const answer = await press(await team.say(line), "Send");
      await settle();
      return answer;
    },
  });
  await loadInventory(team.core, INVENTORY);
  await team.receive(calendarMail({ start: START, sent: team.now - 60 }));
  return team;
}

/** The real server with desks, and NL-100 announced on each platform. */
export async function startTicketBot(chats, desks, settings = {}) {
  const bot = await startBotOn(chats, { desks, ...settings });
  await loadInventory(bot.core, INVENTORY);
  await ingestNotice(bot.core, Buffer.from(calendarMail({ start: fromToday(9, 2), sent: fromToday(-1) })), "test");
  for (const chat of chats) await onlyCard(chat);
  return bot;
}

/** Without the platforms' escapes. */
export const words = ({ text }) =>
  text.replace(/\\|\u200b|\u2060/g, "").replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));

export function replyWith(chat, text) {
  return eventually(async () => {
    const [{ replies }] = await chat.messages();
    expect(replies.map(words).join("\n")).toContain(text);
    return replies.findLast((reply) => words(reply).includes(text));
  });
}

/** From the alert's button to the form of the desk's usual kind of ticket. */
export async function formOf(chat, desk) {
  const first = await chat.click("alice", await onlyCard(chat), "Open ticket");
  return formFrom(chat, "alice", desk.button ? await chat.click("alice", first.answer, desk.button) : first);
}
