import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startBot } from "../support/bot.js";
import { maintbot } from "../support/cli.js";
import { loadInventory } from "../support/inventory.js";
import { calendarMail, fromToday } from "../support/notices.js";
import { eventually, serveOnLoopback } from "../support/scratch.js";
import { createDispatcher } from "../../src/commands/dispatch.js";
import { commandsOf, loadFeatures } from "../../app/features/index.js";
import { ALICE, cardText } from "../support/team.js";

const MARK = "HushHush";
const secret = (name) => `${MARK}${name}0123456789abcdefghijklmnopqr`.slice(0, 40);
const GUID = "00000000-0000-4000-8000-000000000000";

/** The worst that a server can do: refuse, and quote the whole request in each place where an error is looked for. */
async function startParrots() {
  const web = await serveOnLoopback((request, body, response) => {
    const said = `${request.headers.authorization} ${body.toString().slice(0, 400)}`;
    const error = {
      ok: false,
      error: said,
      message: said,
      detail: said,
      error_description: said,
      errorMessage: said,
      errorMessages: [said],
    };
    response
      .writeHead(request.url.startsWith("/slack") ? 200 : 400, { "content-type": "application/json" })
      .end(JSON.stringify(error));
  });
  const lineServer = async (greeting, answer) => {
    const server = createServer((socket) => {
      socket.on("error", () => undefined).write(greeting);
      socket.on("data", (line) => socket.write(answer(line.toString().trim())));
    });
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void server.close());
    return { host: "127.0.0.1", port: server.address().port, security: "none", user: "maintbot" };
  };
  return {
    url: web.url,
    imap: await lineServer("* OK [CAPABILITY IMAP4rev1] ready\r\n", (line) => `${line.split(" ")[0]} NO ${line}\r\n`),
    smtp: await lineServer("220 ready\r\n", (line) =>
      line.startsWith("EHLO") ? "250-parrot\r\n250 AUTH PLAIN\r\n" : `535 ${line}\r\n`,
    ),
  };
}

function everythingAt({ url, imap, smtp }) {
  return {
    log: { level: "debug" },
    http: { port: 0, publicUrl: url },
    slack: {
      botToken: secret("bot"),
      signingSecret: secret("signing"),
      appToken: secret("app"),
      apiUrl: `${url}/slack`,
    },
    teams: {
      appId: GUID,
      appPassword: secret("teams"),
      tenantId: GUID,
      loginUrl: url,
      openIdMetadataUrl: url,
      tokenIssuer: url,
      serviceUrl: url,
    },
    mattermost: { url, botToken: secret("mattermost"), commandToken: secret("command") },
    subscriptions: ["slack:C1", "teams:19:a@thread.tacv2", "mattermost:channel"].map((channel) => ({ channel })),
    adminChannel: "console:admins",
    mail: [{ type: "imap", ...imap, password: secret("imap") }],
    inventory: { netbox: { url, token: secret("netbox") }, nautobot: { url, token: secret("nautobot") } },
    parser: { llm: { baseUrl: url, apiKey: secret("llm"), model: "any" } },
    desks: {
      equinix: { url, clientId: "id", clientSecret: secret("equinix"), userName: "user" },
      email: { ...smtp, password: secret("smtp"), from: "netops@example.net" },
      jira: { url, email: "bot@example.net", token: secret("jira"), project: "NET" },
      servicenow: { url, user: "maintbot", password: secret("servicenow") },
    },
    alertmanager: { url, username: "maintbot", password: secret("alertmanager") },
    webhooks: [{ name: "drain", url, secret: secret("hook"), token: secret("bearer") }],
    api: { tokens: [{ name: "scripts", token: secret("api") }] },
  };
}

/** As it stands, or inside Base64, as Basic and SASL sign-ins send it. */
function leaksIn(text) {
  const decoded = (word) =>
    [0, 1, 2, 3].map((skip) => Buffer.from(word.slice(skip), "base64").toString("latin1")).join();
  const leaks = (line) =>
    line.includes(MARK) || (line.match(/[A-Za-z0-9+/]{16,}/g) ?? []).some((word) => decoded(word).includes(MARK));
  return text.split("\n").filter(leaks);
}

test("no secret reaches the log, a card, the database or doctor, even from servers that quote it", async () => {
  const settings = everythingAt(await startParrots());
  const bot = await startBot(settings);
  const { db } = bot.core;
  const dispatch = createDispatcher(bot.core, commandsOf(await loadFeatures(bot.runtime)), "admin");
  const answers = [];
  const ask = (text, more) =>
    dispatch({ caller: ALICE, channel: "console:local", via: "command", prefix: "", text, ...more });
  const defaultsOf = async (text) =>
    Object.fromEntries(
      ((await ask(text)).form?.fields ?? []).map(({ name, value = "Optics", optional }) => [
        name,
        optional ? "" : value,
      ]),
    );
  const say = async (text, more) => {
    const { card } = await ask(text, more);
    answers.push(cardText(card));
    return card;
  };

  await loadInventory(bot.core, "circuit_id,provider,site_a,noc_email\nNL-WAVE-1,Nordlink,Oslo,noc@example.net");
  bot.drop(calendarMail({ start: fromToday(5) }));
  bot.drop(
    "From: noc@example.net\nSubject: Planned maintenance on your circuit\nMIME-Version: 1.0\n\nWe will carry out planned maintenance soon.\n",
  );
  await eventually(async () => expect(await db.notice.count()).toBe(2));
  for (const line of ["ack NL-100", "sync"]) await say(line);
  for (const { command } of (await say("ticket NL-100")).buttons) {
    const send = (await say(command, { via: "form", fields: await defaultsOf(command) })).buttons.find(
      ({ label }) => label === "Send",
    );
    if (send) await say(send.command);
  }
  await eventually(async () =>
    expect((await db.job.findMany({ where: { attempts: { gt: 0 } }, distinct: "lane" })).length).toBeGreaterThanOrEqual(
      5,
    ),
  );
  await say("status");
  expect(await db.ticketEvent.count()).toBeGreaterThanOrEqual(3);

  writeFileSync(join(bot.dataDir, "maintbot.yaml"), JSON.stringify(settings));
  const doctor = await maintbot(bot.dataDir, ["doctor"]);
  expect(doctor.stdout.match(/^FAULT/gm).length).toBeGreaterThanOrEqual(10);
  const rows = await Promise.all(
    [db.run, db.job, db.audit, db.notice, db.ticketEvent, db.subscription, db.memo].map((table) => table.findMany()),
  );
  const stored = rows.flat().map((row) => JSON.stringify(row));
  const said = [bot.log.text, bot.terminal.text, doctor.stdout, doctor.stderr, ...answers, ...stored].join("\n");
  expect(said).toContain("[secret]");
  expect(leaksIn(said)).toEqual([]);
});
