import { commandsOf, loadFeatures } from "../../app/features/index.js";
import { createDispatcher } from "../../src/commands/dispatch.js";
import { ingestNotice } from "../../src/maintenance/ingest.js";
import { startBot } from "../support/bot.js";
import { loadInventory } from "../support/inventory.js";
import { calendarMail } from "../support/notices.js";
import { eventually } from "../support/scratch.js";
import { ALICE, cardText } from "../support/team.js";

export const TOKENS = { viewer: "viewer-token-0123456789", operator: "operator-token-0123456789" };
export const CHANNEL = "console:noc";

export const INVENTORY = `circuit_id,provider,type,site_a,site_z,device,interface,tags
NL-WAVE-1,Nordlink,Wave,Frankfurt,Amsterdam,edge1,et-0/0/1,core
SF/77//A.1,Sudfibre,Wave,Frankfurt,Amsterdam,edge2,et-0/0/2,
NL-WAVE-3,Nordlink,Transit,Oslo,,edge3,,
`;

/** The running server with an inventory, a token for each role, and short ways to use them. */
export async function startOperations(settings = {}, { inventory = INVENTORY, ...options } = {}) {
  const tokens = Object.entries(TOKENS).map(([role, token]) => ({ name: `${role}-script`, role, token }));
  const bot = await startBot(
    { access: { default: "operator" }, ...settings, api: { tokens, ...settings.api } },
    options,
  );
  if (inventory) await loadInventory(bot.core, inventory);
  const dispatch = createDispatcher(bot.core, commandsOf(await loadFeatures(bot.runtime)));

  async function request(path, { method = "GET", token = TOKENS.operator, body, headers } = {}) {
    const response = await fetch(bot.url + path, {
      method,
      headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
      body: body?.constructor === Object ? JSON.stringify(body) : body,
      redirect: "manual",
    });
    const text = await response.text();
    const type = response.headers.get("content-type")?.split(";")[0] ?? "";
    const json = type.endsWith("json") && text ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, type, text, json };
  }

  async function say(text, more = {}) {
    const answer = await dispatch({ caller: ALICE, channel: CHANNEL, via: "command", prefix: "", text, ...more });
    return { ...answer, text: cardText(answer.card) };
  }

  /** Waits until no job is due or under way. */
  const idle = () =>
    eventually(async () => {
      const job = await bot.core.db.job.findFirst({ where: { dead: false }, orderBy: { runAt: "asc" } });
      // The clock is read last, since a job may be queued while the query waits, and a little ahead for its rounding.
      if (job && job.runAt.getTime() <= bot.core.clock() * 1000 + 2)
        throw new Error(`${job.key} is still due: ${job.lastError}`);
    });

  const store = (content) => ingestNotice(bot.core, Buffer.from(content), "test");
  return Object.assign(bot, {
    request,
    say,
    idle,
    store,
    /** A notice that was sent just now. */
    receive: (work) => store(calendarMail({ sent: bot.core.clock(), ...work })),
    setClock: (time) => bot.advance(time - bot.core.clock()),
    feedPath: async (more) => /\/calendar\/\w+\.ics/.exec((await say("calendar", more)).text)[0],
  });
}

/** A notice that the parser doubts, since its event is cancelled and its maintenance is not. */
export const doubtful = (work) => calendarMail(work).replace("END:VEVENT", "STATUS:CANCELLED\r\nEND:VEVENT");
