import { describe, expect, test } from "vitest";
import { code, link, mention, simpleCard, strong, struck } from "../../src/cards/card.js";
import { toCaller, toChannel } from "../../src/commands/command.js";
import { errorAnswer, formAnswer, heldBack } from "../chat/answers.js";
import { onlyCard, shortenTimeOuts, startAdapterOn } from "../chat/stand-in.js";
import { HOUR } from "../support/notices.js";
import { eventually, freePort } from "../support/scratch.js";
import { newId } from "./api.js";
import { COMMAND_TOKEN, startMattermost } from "./stand-in.js";

const CARD = simpleCard("danger", "Outage", [], [{ label: "Acknowledge", command: "ack NL100" }]);
const PAGE = toCaller(simpleCard("info", "Page 1", [], [{ label: "Next", command: "show NL100 page:2" }]));
const NOTE = formAnswer({ fields: [{ name: "text", label: "Note", kind: "text" }] });
const IMAGE = { png: Uint8Array.of(137, 80, 78, 71), fileName: "timeline.png", description: "A timeline" };

async function start(answer, section = {}, settings = {}) {
  const chat = await startMattermost();
  const mattermost = { ...chat.settings.mattermost, ...section };
  const rig = await startAdapterOn(chat, answer, { mattermost, ...settings });
  const posted = async (card = CARD) => (await rig.post(card)) && onlyCard(chat);
  const statusOf = async ({ url, body }, changes) => (await chat.send({ url, body: { ...body, ...changes } })).status;
  return Object.assign(rig, { chat, api: chat.api, posted, statusOf });
}

describe("who may call", () => {
  test("a command needs one of the tokens, in its body or its header", async () => {
    const { chat, statusOf, requests, url } = await start(() => PAGE, {
      commandToken: ["another-teams-token", COMMAND_TOKEN],
    });
    const request = chat.commandRequest("alice", "help");
    for (const token of ["", COMMAND_TOKEN.slice(1), `${COMMAND_TOKEN}0`])
      expect(await statusOf(request, { token })).toBe(401);
    expect(await statusOf(request, { channel_id: "../users" })).toBe(400);
    for (const route of ["command", "action", "dialog"])
      expect((await fetch(`${url}/mattermost/${route}`, { method: "POST" })).status).toBe(401);
    expect(await statusOf(request, { text: "x".repeat(2 ** 21) })).toBe(413);
    expect(requests).toEqual([]);

    const { token, ...rest } = request.body;
    const headers = { authorization: `Token ${token}` };
    expect((await fetch(request.url, { method: "POST", headers, body: new URLSearchParams(rest) })).status).toBe(200);
    expect(await statusOf(request, { token: "another-teams-token" })).toBe(200);
  });

  test("with no command token, no command is taken", async () => {
    const { chat, statusOf } = await start(() => PAGE, { commandToken: [] });
    expect(await statusOf(chat.commandRequest("alice", "help"), { token: "" })).toBe(401);
  });

  test("a button works only in its channel, and a private one only for its person", async () => {
    const { chat, api, posted, statusOf, requests } = await start(() => PAGE);
    const click = chat.clickRequest("alice", await posted(), "Acknowledge");
    expect(await statusOf(click, { channel_id: api.channels.admins.id })).toBe(401);
    expect(await statusOf(click, { context: { click: "ack NL100" } })).toBe(401);
    const { answer } = await chat.command("alice", "show NL100");
    expect(await statusOf(chat.clickRequest("bob", answer, "Next"))).toBe(401);
    expect(requests.map(({ via }) => via)).toEqual(["command"]);
  });

  test("a dialog's state gives nothing away, and is good for one person, channel and command, for a time", async () => {
    const rig = await start(({ via }) => (via === "form" ? errorAnswer("No") : NOTE));
    const { chat, api, statusOf, requests } = rig;
    const { form } = await chat.command("alice", "order");
    for (const secret of chat.secrets) expect(JSON.stringify(form.dialog)).not.toContain(secret);
    const submission = chat.submitRequest("alice", form, { text: "x", channel: "mattermost:other" });
    expect(await statusOf(submission, { user_id: api.users.bob.id })).toBe(401);
    const asButton = { url: submission.url.replace("dialog", "action"), body: submission.body };
    expect(await statusOf(asButton, { context: { click: form.dialog.state } })).toBe(401);
    await statusOf(submission, { cancelled: true });
    await statusOf(submission, { channel_id: api.channels.admins.id, callback_id: "cancel NL100" });
    rig.ahead = 5 * HOUR;
    expect((await chat.submit("alice", form, { text: "x" })).reply.error).toContain("expired");
    expect(requests.slice(1).map(({ channel, text, fields }) => [channel, text, fields])).toEqual([
      [chat.channel, "order", { text: "x" }],
    ]);
  });

  test("a replica with a database of its own honours another's buttons", async () => {
    const { chat, posted } = await start();
    const { body } = chat.clickRequest("alice", await posted(), "Acknowledge");
    const replica = await startAdapterOn(chat);
    await chat.send({ url: `${replica.url}/mattermost/action`, body });
    expect(replica.requests).toMatchObject([{ text: "ack NL100", via: "button" }]);
  });
});

describe("answers", () => {
  test("a click's answer with buttons is ephemeral where that is allowed, and otherwise a direct message", async () => {
    const rig = await start(() => PAGE);
    const { chat, api, requests } = rig;
    const card = await rig.posted();
    const { answer, reply } = await chat.click("bob", card, "Acknowledge");
    expect(reply.ephemeral_text).toMatch(/Page 1.*direct messages/s);
    expect(answer.post.channel_id).not.toBe(api.channels.noc.id);
    expect((await chat.click("bob", answer, "Next")).reply).toEqual({});
    expect(requests.at(-1).channel).toBe(chat.channel);
    rig.ahead = 25 * HOUR;
    await chat.click("bob", answer, "Next");
    expect(requests.at(-1).channel).toBe(`mattermost:${answer.post.channel_id}`);

    api.mayPostEphemeral = true;
    expect((await chat.click("bob", card, "Acknowledge")).answer).toMatchObject({
      private: true,
      buttons: ["Next"],
      post: { channel_id: api.channels.noc.id },
    });
  });

  test("paging stays in the channel for the five uses of the command's hook, and then goes on elsewhere", async () => {
    const { chat, api } = await start(() => PAGE);
    let { answer } = await chat.command("bob", "show NL100");
    const places = [];
    for (let page = 0; page < 6; page++) {
      ({ answer } = await chat.click("bob", answer, "Next"));
      places.push(answer.post.channel_id === api.channels.noc.id);
    }
    expect(places).toEqual([true, true, true, true, true, false]);
  });

  test("a slow command is acknowledged first, and answered on the configured server whatever its response_url", async () => {
    const { answering, release } = heldBack(PAGE);
    const { chat, api } = await start(() => answering);
    const { url, body } = chat.commandRequest("bob", "show NL100");
    const response_url = body.response_url.replace(api.url, "https://chat.example.net");
    expect(await (await chat.send({ url, body: { ...body, response_url } })).json()).toEqual({});
    release();
    await eventually(() =>
      expect(api.shown).toMatchObject([{ to: body.user_id, post: { channel_id: body.channel_id } }]),
    );
  });

  test("a late error leads back to the form with what was typed", async () => {
    const { answering, release } = heldBack(errorAnswer("Too vague", "text"));
    const { chat, api } = await start(({ via }) => (via === "form" ? answering : NOTE));
    const { form } = await chat.command("alice", "order");
    const submitting = chat.submit("alice", form, { text: "soon" });
    await eventually(() => expect(chat.replies.length).toBe(2));
    release();
    const { answer } = await submitting;
    expect(answer.text).toContain("Too vague");
    expect((await chat.click("alice", answer, "Back to the form")).form.fields).toEqual({ text: "soon" });
    expect(api.posts).toEqual([]);
  });

  test("a form whose trigger has expired is offered by a button", async () => {
    const { chat } = await start(() => NOTE);
    const { answer } = await chat.command("alice", "order", { trigger_id: newId() });
    expect((await chat.click("alice", answer, "Open the form")).form.title).toBe("Order");
  });

  test("a long value is never cut: it gets a larger field, or the form is not opened", async () => {
    const fieldOf = ({ text }) => ({ name: "text", label: "Note", kind: "text", value: "x".repeat(Number(text)) });
    const { chat } = await start((request) => formAnswer({ fields: [fieldOf(request)] }));
    expect((await chat.command("alice", "151")).form.fields.text).toHaveLength(151);
    expect((await chat.command("alice", "3001")).form).toBeUndefined();
  });

  test("an answer for the channel is shown even where the bot is not a member", async () => {
    const { chat, api } = await start(() => toChannel({ ...CARD, image: IMAGE }));
    api.channels.noc.hasBot = false;
    expect((await chat.command("bob", "timeline")).answer).toMatchObject({ private: false, buttons: ["Acknowledge"] });
  });

  test("typed names become ids", async () => {
    const { chat, requests } = await start(() => PAGE);
    await chat.command("alice", "subscribe channel:~admins mention:@Bob, @oncall noc@alice.example");
    expect(requests[0].text).toContain(`channel:${chat.adminChannel} `);
    expect(requests[0].mentioned).toEqual([{ id: chat.people.bob, name: "bob" }]);
  });
});

describe("posts", () => {
  test("every kind of inline is rendered, and a mention uses today's user name", async () => {
    const { chat, api, posted } = await start();
    api.users.bob.username = "robert";
    const people = [chat.people.bob, "mattermost:oncall", "slack:U1"].flatMap((id) => [
      " ",
      mention({ id, name: "bob" }),
    ]);
    const line = [strong("a"), " ", struck("b"), " ", code("c"), " ", link("d", "https://example.net/"), ...people];
    const { text } = await posted(simpleCard("good", "Title", [line]));
    expect(text).toBe("🟢 **Title**\n**a** ~~b~~ `c` [d](https://example.net/) @robert @oncall bob");
  });

  test("without a public address, buttons are written out as commands", async () => {
    const { posted } = await start(undefined, {}, { http: { port: 0 } });
    expect(await posted()).toMatchObject({ buttons: [], text: expect.stringContaining("`/maint ack NL100`") });
  });

  test("a picture is uploaded whole, and a refused upload does not hold the text back", async () => {
    const { api, post } = await start();
    await post({ ...CARD, image: IMAGE });
    api.mayUpload = false;
    await post({ ...CARD, image: IMAGE });
    expect(api.files).toMatchObject([{ parts: ["channel_id", "files"], bytes: Buffer.from(IMAGE.png) }]);
    expect(api.posts.map((one) => one.file_ids)).toEqual([[api.files[0].id], []]);
  });

  test("a repeat is dropped by the server at first, and found by its key later", async () => {
    const { api, adapter } = await start();
    api.contentType = "application/json; charset=utf-8";
    const message = { channel: api.channels.noc.id, card: CARD, key: "k1" };
    const id = await adapter.post(message);
    expect(await adapter.post(message)).toBe(id);
    const since = Date.now() / 1000;
    expect([await adapter.find(message, since), await adapter.find({ ...message, key: "k2" }, since)]).toEqual([
      id,
      null,
    ]);
  });

  test("each failure is told apart, after one attempt", async () => {
    const { chat, api, adapter, post, posted } = await start();
    const card = await posted();
    const failures = [
      ["throttled", { fault: "unavailable", retryAfter: 2 }],
      [(response) => response.writeHead(500).end(), { fault: "unclear" }],
      [(response) => response.destroy(), { fault: "unclear" }],
      [(response) => response.writeHead(301, { location: api.url }).end(), { fault: "unavailable" }],
      [(response) => response.writeHead(403).end("<html>"), { fault: "unavailable" }],
      [(response) => response.end("<html>"), { fault: "unclear" }],
    ];
    for (const [failure, expected] of failures) {
      api.failures.push(failure);
      await expect(post(CARD)).rejects.toMatchObject(expected);
    }
    expect(api.posts).toHaveLength(1);

    const edit = () => adapter.update(api.channels.noc.id, card.id, CARD);
    api.channels.noc.hasBot = false;
    await expect(edit()).rejects.toMatchObject({ fault: "channel-gone" });
    api.channels.noc.hasBot = true;
    await chat.deleteMessage(card);
    await expect(edit()).rejects.toMatchObject({ fault: "message-gone" });
    await expect(post(CARD, { thread: { rootId: card.id } })).rejects.toMatchObject({ fault: "message-gone" });
  });

  test("a post that is never answered times out", async () => {
    const { api, post } = await start();
    api.failures.push(() => undefined);
    shortenTimeOuts();
    await expect(post(CARD)).rejects.toMatchObject({ fault: "unclear", message: expect.stringContaining("in time") });
  });

  test("a refused token or a server that is down loses nothing", async () => {
    for (const section of [{ botToken: "revoked-token" }, { url: `http://127.0.0.1:${await freePort()}` }]) {
      const { post, adapter } = await start(undefined, section);
      await expect(post(CARD)).rejects.toMatchObject({ fault: "unavailable" });
      expect(await adapter.check()).toMatchObject([{ level: "fault" }]);
    }
  });
});

test("doctor names each channel that the bot cannot use, and the setting for private addresses", async () => {
  const { api, adapter } = await start(undefined, {}, { adminChannel: "mattermost:town-square" });
  expect(await adapter.check()).toMatchObject([
    { level: "ok", text: expect.stringContaining("as maintbot") },
    { level: "ok", text: expect.stringContaining("AllowedUntrustedInternalConnections") },
    { level: "ok", text: expect.stringContaining("~noc") },
    { level: "fault", text: expect.stringContaining("town-square is not a channel's id") },
  ]);
  api.channels.noc.hasBot = false;
  expect((await adapter.check())[2]).toMatchObject({ level: "fault", text: expect.stringContaining("add the bot") });
});
