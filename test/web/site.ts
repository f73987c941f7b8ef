import { commandsOf, loadFeatures } from "../../app/features/index.js";
import { createDispatcher } from "../../src/commands/dispatch.js";
import { commandLine } from "../../src/commands/line.js";
import { ingestNotice } from "../../src/maintenance/ingest.js";
import { startBot } from "../support/bot.js";
import { loadInventory } from "../support/inventory.js";
import { calendar, calendarMail, DAY, fromToday, HOUR } from "../support/notices.js";
import { ALICE, CHANNEL } from "../support/team.js";
import { startJira } from "../tickets/desks/jira.js";

export const NIGHT = fromToday(5, 2);
export const LOCAL = { caller: { id: "console:root", name: "root" }, channel: "console:local" };

export const INVENTORY = `circuit_id,provider,type,site_a,device,site_z,bandwidth,status,tags
NL-WAVE-9,Nordlink,Wave,Frankfurt,edge1,Amsterdam,100G,active,backbone
NL-WAVE-10,Nordlink,Wave,Amsterdam,core1,London,400G,active,backbone
WW-LINE-7,Westwave,Ethernet,Frankfurt,edge2,London,10G,active,
WW-LINE-8,Westwave,Ethernet,Amsterdam,core2,London,,active,`;

export const linkIn = ({ card }) =>
  card.blocks.flatMap(({ lines = [] }) => lines.flat()).find(({ kind }) => kind === "link")?.url;

/** A mail with this HTML, whose calendar says what it is about. */
export function htmlMail(html, work = {}) {
  return [
    "From: noc@example.net",
    "Subject: Planned work",
    'Content-Type: multipart/mixed; boundary="part"',
    "",
    "--part",
    "Content-Type: text/html; charset=utf-8",
    "",
    html,
    "--part",
    "Content-Type: text/calendar",
    "",
    calendar({ start: NIGHT, ...work }),
    "--part--",
    "",
  ].join("\r\n");
}

/** The real server, and a way to give it commands as `maintbot run` does: from beside it. */
export async function startSite(settings = {}, options = {}) {
  const bot = await startBot(settings, options);
  const dispatch = createDispatcher(bot.core, commandsOf(await loadFeatures(bot.runtime)));
  const say = (text, request = {}) =>
    dispatch({ caller: ALICE, channel: CHANNEL, via: "command", prefix: "/maint ", text, ...request });
  const get = (path, cookie = "", init = {}) =>
    fetch(new URL(path, bot.url), { redirect: "manual", headers: { cookie }, ...init });
  /** The session's cookie. The link is opened on this server, whatever its host. */
  const open = async (link) => (await get(link.slice(link.indexOf("/web/")))).headers.get("set-cookie")?.split(";")[0];
  let session;
  return Object.assign(bot, {
    say,
    get,
    open,
    store: (content) => ingestNotice(bot.core, Buffer.from(content), "test"),
    /** As someone who is signed in. */
    async visit(path, cookie = "") {
      session ??= await open(linkIn(await say("web")));
      const response = await get(path, `${session}; ${cookie}`);
      const html = await response.text();
      return { status: response.status, headers: response.headers, html, text: html.replace(/<[^>]*>/g, "") };
    },
  });
}

/** Two maintenances that together cut Frankfurt off, and a third weeks later. */
export async function addWork(site) {
  await loadInventory(site.core, INVENTORY);
  await site.store(calendarMail({ start: NIGHT, circuits: ["NL-WAVE-9", "NL-NEW-1"] }));
  await site.store(
    calendarMail({ provider: "Westwave", id: "WW-1", start: NIGHT + 2 * HOUR, circuits: ["WW-LINE-7"] }),
  );
  await site.store(
    calendarMail({
      id: "NL-200",
      start: NIGHT + 15 * DAY,
      sent: NIGHT - 9 * DAY,
      circuits: ["NL-WAVE-10"],
      impact: "DEGRADED",
    }),
  );
  return site;
}

/** Everyone is an operator, and `openTicket` opens a Jira issue about a maintenance. */
export async function startSiteWithDesk() {
  const jira = await startJira();
  const site = await startSite({ desks: jira.desks, access: { default: "operator" } });
  async function openTicket(id, description = "Please move the window") {
    const { card } = await site.say(commandLine("ticket", id, "preview", `description:${description}`));
    await site.say(card.buttons.find(({ label }) => label === "Send").command, { via: "button" });
  }
  return Object.assign(site, { jira, openTicket });
}
