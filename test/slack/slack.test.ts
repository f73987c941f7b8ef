import { once } from "node:events";
import { describe, expect, onTestFinished, test } from "vitest";
import { WebSocketServer } from "ws";
import { slackManifest } from "../../adapters/slack/manifest.js";
import { readTyped } from "../../adapters/slack/mrkdwn.js";
import { chatAdapters } from "../../app/chat.js";
import { onlyCard, startBotOn } from "../chat/stand-in.js";
import { calendarMail, fromToday } from "../support/notices.js";
import { eventually } from "../support/scratch.js";
import { wordsIn } from "./block-kit.js";
import { signed, startSlack } from "./stand-in.js";

const start = fromToday(5, 2);

async function running() {
  const slack = await startSlack();
  return { slack, bot: await startBotOn([slack]) };
}

/** Keeps the database busy until the returned function is called. */
async function holdDatabase({ core }) {
  let release;
  await new Promise((held) => void core.db.$transaction(() => new Promise((resolve) => held((release = resolve)))));
  return release;
}

test("an unsigned, stale, future or oversized request is refused", async () => {
  const { slack, bot } = await running();
  const body = "command=%2Fmaint&text=now&user_id=U1&channel_id=C1&team_id=T1";
  const now = Math.floor(Date.now() / 1000);
  const requests = [
    { method: "POST", body },
    signed(body, { timestamp: now - 600 }),
    signed(body, { timestamp: now + 600 }),
    { ...signed(body), body: `${body}&x=1` },
  ];
  for (const request of requests) expect((await slack.send(request)).status).toBe(401);
  expect(
    await slack.send(signed("x".repeat(1_100_000))).then(
      ({ status }) => status,
      () => 413,
    ),
  ).toBe(413);
  expect(await bot.core.db.audit.count()).toBe(0);
  expect(await (await slack.send(signed('{"type":"url_verification","challenge":"c"}'))).json()).toEqual({
    challenge: "c",
  });
});

test("a card gives each viewer their own time beside UTC, and posts are paced", async () => {
  const { slack, bot } = await running();
  bot.drop(calendarMail({ start }));
  bot.drop(calendarMail({ id: "NL-2", start }));
  const posts = () => slack.api.calls.filter(({ method }) => method === "chat.postMessage");
  await eventually(() => expect(posts()).toHaveLength(2));
  expect(posts()[1].at - posts()[0].at).toBeGreaterThanOrEqual(990);
  expect(wordsIn(posts()[0].args.blocks)).toContain(
    `02:00–06:00 UTC (<!date^${start}^{date_short} {time}|02:00 UTC> – <!date^${start + 4 * 3600}^{time}|06:00 UTC> for you)`,
  );
  expect(posts()[0].args).toMatchObject({
    unfurl_links: "false",
    text: expect.stringMatching(/^🟠 Outage on NL-WAVE-1 · Nordlink NL-100 · confirmed · in \d days$/),
  });
});

describe("when the work is slow", () => {
  test("a command is acknowledged first and answered later", async () => {
    const { slack, bot } = await running();
    const release = await holdDatabase(bot);
    const send = slack.send(
      signed(
        `command=%2Fmaint&text=now&team_id=T1&user_id=${slack.api.users.bob}&channel_id=${slack.api.channels.noc}`,
      ),
    );
    expect(await (await send).text()).toBe("");
    release();
    await eventually(() =>
      expect(slack.api.calls.find(({ method }) => method === "chat.postEphemeral").args.user).toBe(slack.api.users.bob),
    );
  });

  test("a form stays under its waiting view, so that a late error loses nothing", async () => {
    const { slack, bot } = await running();
    const { form } = await slack.command("alice", "schedule");
    slack.api.overrides["views.update"] = () => ({ ok: true });
    const release = await holdDatabase(bot);
    const { ack } = await slack.submit("alice", form, { start: "never", duration: "1h" });
    release();
    expect(ack.response_action).toBe("push");
    const { args } = await eventually(
      () => slack.api.calls.find(({ method }) => method === "views.update") ?? Promise.reject(new Error("not yet")),
    );
    expect(args).toMatchObject({
      external_id: ack.view.external_id,
      view: { close: { text: "Back" }, clear_on_close: false },
    });
    expect(wordsIn(args.view.blocks)).toContain("is not a time");
  });
});

test("a form whose trigger has expired is offered by a button", async () => {
  const { slack } = await running();
  slack.api.overrides["views.open"] = () => ({ ok: false, error: "expired_trigger_id" });
  expect((await slack.command("alice", "schedule")).answer.buttons).toEqual(["Open the form"]);
});

test("the App Home shows what is the viewer's and what is coming, and its buttons answer in a modal", async () => {
  const { slack, bot } = await running();
  bot.drop(calendarMail({ start }));
  await slack.click("alice", await onlyCard(slack), "Assign to me");
  const event = { type: "app_home_opened", tab: "home", user: slack.api.users.alice };
  await slack.send(signed(JSON.stringify({ type: "event_callback", team_id: "T1", event })));
  const view = await eventually(() => slack.api.calls.find(({ method }) => method === "views.publish").result.view);
  expect(wordsIn(view.blocks)).toMatch(/1 maintenance assigned to you.*NL-100.*1 maintenance in the next 7 days/s);
  const actions = [view.blocks.find(({ accessory }) => accessory).accessory];
  const { form } = await slack.exchange("alice", ({ trigger_id }) =>
    slack.interactive({ type: "block_actions", trigger_id, user: slack.userOf("alice"), view, actions }),
  );
  expect(form.text).toContain("History");
});

test("Socket Mode takes commands, and reconnects when Slack closes the connection", async () => {
  const slack = await startSlack();
  const sockets = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  await once(sockets, "listening");
  onTestFinished(() => sockets.close());
  const connections = [];
  sockets.on("connection", (socket) => {
    connections.push(socket);
    socket.send(JSON.stringify({ type: "hello" }));
  });
  let opens = 0;
  slack.api.overrides["apps.connections.open"] = () =>
    ++opens === 2
      ? { ok: false, error: "invalid_auth" }
      : { ok: true, url: `ws://127.0.0.1:${sockets.address().port}` };
  const { botToken, apiUrl } = slack.settings.slack;
  const bot = await startBotOn([slack], { slack: { botToken, apiUrl, appToken: "xapp-stand-in" } });

  await eventually(() => expect(connections).toHaveLength(1));
  connections[0].send(JSON.stringify({ type: "disconnect", reason: "refresh_requested" }));
  await eventually(() => expect(connections).toHaveLength(2));
  const payload = {
    command: "/maint",
    text: "upcoming",
    team_id: "T1",
    user_id: "U1",
    user_name: "bob",
    channel_id: "C1",
  };
  connections[1].send(
    JSON.stringify({ type: "slash_commands", envelope_id: "e1", accepts_response_payload: true, payload }),
  );
  const [frame] = await once(connections[1], "message");
  expect(JSON.parse(frame)).toMatchObject({ envelope_id: "e1" });
  await eventually(async () =>
    expect(await bot.core.db.audit.findMany()).toMatchObject([{ text: "upcoming", result: "ok" }]),
  );
  expect(bot.log.text).toContain("invalid_auth");
  expect((await fetch(`${bot.url}/slack/events`, { method: "POST" })).status).toBe(404);
});

test("doctor names a channel that the bot cannot use, and a refused token", async () => {
  const slack = await startSlack();
  const bot = await startBotOn([slack], { adminChannel: "slack:CMISSING" });
  const [adapter] = await chatAdapters(bot.runtime, null);
  const faults = async () => (await adapter.check()).filter(({ level }) => level === "fault").map(({ text }) => text);
  expect(await faults()).toEqual([expect.stringMatching(/CMISSING.*\/invite @maintbot/)]);
  slack.api.overrides["auth.test"] = () => ({ ok: false, error: "invalid_auth" });
  expect(await faults()).toEqual([expect.stringContaining("slack.botToken")]);
});

test("typed text is read as the person typed it", () => {
  expect(
    readTyped(
      "note A&amp;B <http://edge1.example.net|edge1.example.net> &lt;5 <#C1|noc> <!here> <!subteam^S1|@on-call> <https://example.net/mop|the plan> channel:<#C1|noc>",
    ),
  ).toEqual({
    text: "note A&B edge1.example.net <5 #noc @here @on-call the plan (https://example.net/mop) channel:slack:C1",
    mentioned: [{ id: "slack:S1", name: "on-call" }],
  });
});

test("the manifest is for Socket Mode unless it is given an address", () => {
  expect(slackManifest(null).settings.socket_mode_enabled).toBe(true);
  const http = slackManifest("https://maintbot.example.net");
  expect(http.settings.socket_mode_enabled).toBe(false);
  expect(JSON.stringify(http).match(/https:\/\/maintbot\.example\.net\/slack\/events/g)).toHaveLength(3);
});
