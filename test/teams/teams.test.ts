import { describe, expect, onTestFinished, test, vi } from "vitest";
import { teamsSettings } from "../../adapters/teams/settings.js";
import { code, link, mention, simpleCard, strong, struck } from "../../src/cards/card.js";
import { toCaller, toChannel } from "../../src/commands/command.js";
import { errorAnswer, formAnswer, heldBack, SECRET_URL, SIGN_IN } from "../chat/answers.js";
import { formFrom, onlyCard, shortenTimeOuts, startAdapterOn } from "../chat/stand-in.js";
import { at, HOUR } from "../support/notices.js";
import { eventually, freePort } from "../support/scratch.js";
import { signedToken } from "./api.js";
import { buttonsIn, ofType } from "./rules.js";
import { startTeams } from "./stand-in.js";

const BUTTONS = [
  { label: "Acknowledge", command: "ack NL100" },
  { label: "Details", command: "show NL100" },
];
const CARD = simpleCard("danger", "Outage", [], BUTTONS);
const DONE = toCaller(simpleCard("good", "Done"));
const NOTE = formAnswer({ fields: [{ name: "text", label: "Note", kind: "text" }] });

async function start(answer, section = {}, settings = {}) {
  const chat = await startTeams();
  const rig = await startAdapterOn(chat, answer, { teams: { ...chat.settings.teams, ...section }, ...settings });
  const posted = async (card = CARD) => (await rig.post(card)) && onlyCard(chat);
  return Object.assign(rig, { chat, api: chat.api, posted });
}

describe("who may call", () => {
  test("the three ids are needed and are enough", () => {
    const given = { appId: "A", appPassword: "p", tenantId: "T" };
    expect(teamsSettings.parse(given)).toMatchObject({ appId: "a", loginUrl: "https://login.microsoftonline.com" });
    for (const key of Object.keys(given))
      for (const value of [undefined, " "])
        expect(teamsSettings.safeParse({ ...given, [key]: value }).success).toBe(false);
  });

  test("a token that is missing, false, expired or meant for something else is refused", async () => {
    // The SDK prints some of its refusals.
    const printing = vi.spyOn(console, "error").mockImplementation(() => undefined);
    onTestFinished(() => printing.mockRestore());
    const { chat, api, requests } = await start();
    const activity = chat.messageFrom("alice", "help");
    const token = (claims, options) => signedToken({ serviceurl: api.serviceUrl, ...claims }, options);
    const now = Math.floor(Date.now() / 1000);
    const emulator = {
      iss: "https://sts.windows.net/d6d49420-f39b-4df7-a1dc-d59a935871db/",
      ver: "1.0",
      appid: chat.settings.teams.appId,
    };
    const tokens = [
      ...[
        "",
        "not-a-token",
        token({}, { key: "stranger" }),
        token({}, { kid: "unknown" }),
        token({}, { kid: "webchat" }),
      ],
      ...[
        { aud: "another-bot" },
        { iss: "https://example.net" },
        { serviceurl: `${api.url}/other/` },
        { exp: now - 400 },
        emulator,
      ].map((claims) => token(claims)),
    ];
    for (const one of tokens) {
      const response = await chat.send(activity, one);
      expect([response.status, await response.text()]).toEqual([401, "Unauthorized"]);
    }
    for (const change of [{ serviceUrl: "" }, { channelId: "webchat" }, { from: null }])
      expect((await chat.send({ ...activity, ...change }, token())).status).toBe(400);
    expect((await chat.send({ ...activity, text: "x".repeat(2 ** 21) })).status).toBe(413);
    expect([requests, api.calls]).toEqual([[], []]);
    expect((await chat.send(activity, token({ exp: now - 100 }))).status).toBe(200);
  });

  test("another tenant is refused, though its token is good", async () => {
    const { chat, requests } = await start();
    const activity = chat.messageFrom("alice", "help");
    expect((await chat.send({ ...activity, channelData: { tenant: { id: "another" } } })).status).toBe(403);
    expect((await chat.send({ ...activity, channelData: {}, conversation: { id: "19:x" } })).status).toBe(403);
    expect(requests).toEqual([]);
  });

  test("while the keys cannot be had, Teams is asked to try again", async () => {
    const { chat, api } = await start();
    api.keysAreDown = true;
    expect((await chat.send(chat.messageFrom("alice", "help"))).status).toBe(503);
    api.keysAreDown = false;
    expect((await chat.replay()).status).toBe(200);
  });

  test("a card's data cannot choose the caller or the channel, and a form is one person's, for a time", async () => {
    const rig = await start(({ via }) => (via === "form" ? DONE : NOTE));
    const { chat, requests } = rig;
    const click = chat.clickFrom("bob", await rig.posted(), "Details");
    Object.assign(click.value.data, { caller: chat.people.alice, channel: chat.adminChannel });
    const { form } = await chat.exchange(click);
    expect((await chat.submit("alice", form, { text: "x" })).answer.text).toContain("someone else's");
    rig.ahead = 5 * HOUR;
    expect((await chat.submit("bob", form, { text: "x" })).answer.text).toContain("expired");
    expect(requests).toMatchObject([{ caller: { id: chat.people.bob }, channel: chat.channel }]);
  });
});

describe("commands", () => {
  test("come by mention, by slash, in a group chat and in a personal chat", async () => {
    const { chat, api, requests } = await start(() => DONE);
    for (const how of ["mention", "slash", "group", "personal"])
      expect((await chat.command("alice", "note NL100 a<b & @bob", how)).answer.private).toBe(true);
    await chat.command("alice", "/maint now", "personal");
    expect(requests.map(({ channel, prefix }) => [channel, prefix]).slice(0, 4)).toEqual([
      [chat.channel, "@maintbot "],
      [chat.channel, "@maintbot "],
      [`teams:${api.channels.group}`, "@maintbot "],
      [chat.people.alice, ""],
    ]);
    expect(requests.pop().text).toBe("now");
    for (const request of requests)
      expect(request).toMatchObject({
        text: "note NL100 a<b & @bob",
        mentioned: [{ id: chat.people.bob, name: "bob" }],
      });
  });

  test("are acknowledged before they run, and keep their key when delivered again", async () => {
    const { answering, release } = heldBack(DONE);
    const { chat, api, requests } = await start(() => answering);
    expect((await chat.send(chat.messageFrom("alice", "ack NL100"))).status).toBe(200);
    await chat.replay();
    await chat.send(chat.messageFrom("alice", "ack NL100"));
    await eventually(() => expect(requests).toHaveLength(3));
    expect(new Set(requests.map(({ key }) => key)).size).toBe(2);
    release();
    await eventually(() => expect(api.messages).toHaveLength(3));
  });

  test.each([
    ["works", true, true],
    ["ignored", true, false],
    ["refused", true, true],
    ["refused", false, false],
  ])("never show a sign-in link to others (targeting %s, personal chats %s)", async (targeting, chats, isPrivate) => {
    const { chat, api } = await start(() => SIGN_IN);
    Object.assign(api, { targeting, allowsPersonalChats: chats });
    let { answer } = await chat.command("bob", "web");
    expect(answer.private).toBe(isPrivate);
    if (answer.buttons.length > 0) {
      expect((await chat.click("alice", answer, "Show my links")).answer.text).toContain("someone else's");
      ({ answer } = await chat.click("bob", answer, "Show my links"));
    }
    expect(answer).toMatchObject({ private: true, text: expect.stringContaining(SECRET_URL) });
    expect(JSON.stringify(api.calls.filter(({ path }) => path.includes("noc")))).not.toContain("s3cr3t");
  });

  test("show a link at once when they came as targeted messages, and hide an address that is its own label", async () => {
    const { chat } = await start(() =>
      toCaller(simpleCard("info", "Feed", [[link(SECRET_URL, SECRET_URL)], [code(SECRET_URL)]])),
    );
    expect((await chat.command("bob", "calendar", "slash")).answer.text).toContain(SECRET_URL);
    expect(JSON.stringify((await chat.command("bob", "calendar")).answer.card)).not.toContain("s3cr3t");
  });
});

describe("clicks and forms", () => {
  test("a one-step button executes, also on an old client, and its answer never replaces the card", async () => {
    const { chat, posted, requests } = await start(({ text }) => (text === "ack NL100" ? DONE : toChannel(CARD)));
    const card = await posted();
    const [{ type, fallback }] = buttonsIn(card.card);
    expect(type).toBe("Action.Execute");
    expect(await (await chat.send(chat.clickFrom("alice", card, "Acknowledge"))).json()).toEqual({
      statusCode: 200,
      type: "application/vnd.microsoft.activity.message",
      value: "Done",
    });
    await chat.exchange(chat.activityFrom("alice", card.conversationId, { type: "message", value: fallback.data }));
    expect(requests).toMatchObject(Array(2).fill({ via: "button", text: "ack NL100" }));
    expect((await chat.click("alice", card, "Details")).answer.private).toBe(false);
    expect(
      (await chat.send(chat.activityFrom("alice", card.conversationId, { type: "invoke", name: "signin/verifyState" })))
        .status,
    ).toBe(501);
  });

  test("an error shows the form again with what was typed", async () => {
    const { chat, requests } = await start(({ via }) => (via === "form" ? errorAnswer("Too vague", "text") : NOTE));
    const form = await formFrom(chat, "alice", await chat.command("alice", "order"));
    const { errors, again } = await chat.submit("alice", form, { text: "soon" });
    expect([errors, again.fields]).toEqual([{ text: "⚠️ Too vague" }, { text: "soon" }]);
    await chat.submit("alice", again, { text: "" });
    expect(requests.at(-1)).toMatchObject({ fields: { text: "" }, key: requests.at(-2).key });
  });

  test("slow work is answered in time, and a late error leads back to the form", async () => {
    const { answering, release } = heldBack(errorAnswer("Too vague", "text"));
    const { chat, posted } = await start(({ text }) => (text === "show NL100" ? NOTE : answering));
    const card = await posted();
    const { form } = await chat.click("alice", card, "Details");
    const executing = chat.send(chat.clickFrom("alice", card, "Acknowledge"));
    const submitting = chat.submit("alice", form, { text: "soon" });
    expect((await (await executing).json()).value).toContain("Working on it");
    await eventually(() => expect(JSON.stringify(chat.dialogs)).toContain("Working on it"));
    release();
    await submitting;
    const late = await eventually(() => {
      const [found] = chat.shownPrivately().filter(({ buttons }) => buttons.length > 0);
      expect(found.text).toContain("Too vague");
      return found;
    });
    expect((await chat.click("alice", late, "Back to the form")).form.fields).toEqual({ text: "soon" });
  });
});

describe("posts", () => {
  test("installation is greeted with the channel's id, and teaches the tenant's service address", async () => {
    const { chat, api, post } = await start();
    await post(CARD);
    const added = chat.activityFrom("alice", api.channels.admins, { type: "installationUpdate", action: "add" });
    await chat.send(added);
    await eventually(async () => expect((await chat.messages("admins"))[0].text).toContain(chat.adminChannel));
    await eventually(async () => {
      await post(CARD);
      expect([api.calls[0].path, api.calls.at(-1).path]).toEqual(["/teams/v3/conversations", "/emea/v3/conversations"]);
    });
  });

  test("a thread is known by its first message, also when only the conversation's id comes back", async () => {
    const { chat, api, adapter, post } = await start();
    api.omitsActivityId = true;
    const rootId = await post(CARD);
    await post(simpleCard("info", "Reply"), { thread: { rootId, loud: true } });
    await adapter.update(api.channels.noc, rootId, simpleCard("good", "Edited"));
    expect(await onlyCard(chat)).toMatchObject({ id: rootId, text: "🟢 Edited", replies: [{ text: "🔵 Reply" }] });
  });

  test("a group chat and a person can be subscribed, and get replies as further messages", async () => {
    const { api, adapter, post } = await start();
    for (const channel of [api.channels.group, api.users.bob.aadObjectId]) {
      const rootId = await post(CARD, { channel });
      await post(CARD, { channel, thread: { rootId, loud: true } });
      await adapter.update(channel, rootId, CARD);
    }
    expect(api.messages.map(({ place }) => place)).toEqual([
      api.channels.group,
      api.channels.group,
      "a:bob-chat",
      "a:bob-chat",
    ]);
  });

  test("every kind of inline is rendered, with times for each viewer and names for mentions", async () => {
    const { chat, api, posted } = await start(() => DONE);
    await chat.command("alice", "subscribe mention:@bob");
    const from = at("2027-01-12T02:00") + 0.5;
    const onCall = mention({ id: chat.people.bob, name: api.users.bob.aadObjectId });
    const { card, text, notifies } = await posted(
      simpleCard("good", "Title", [
        [strong("a"), struck("b"), code("c"), link("d", "https://example.net/")],
        [{ kind: "time", text: "02:00–06:00 UTC", start: from, end: from + 4 * HOUR }],
        ["For ", onCall, " and ", mention({ id: "slack:U1", name: "carol" })],
      ]),
    );
    expect(ofType(card, /TextRun/).slice(1, 5)).toMatchObject([
      { weight: "bolder" },
      { strikethrough: true },
      { fontType: "monospace" },
      { selectAction: { url: "https://example.net/" } },
    ]);
    expect(text.split("\n").slice(2)).toEqual([
      "02:00–06:00 UTC ({{DATE(2027-01-12T02:00:00Z, SHORT)}} {{TIME(2027-01-12T02:00:00Z)}} – {{TIME(2027-01-12T06:00:00Z)}} for you)",
      "For @bob and carol",
    ]);
    expect(notifies).toEqual([chat.people.bob]);
  });

  test("a long card is cut with a way to the rest, and a picture that is too large is left out", async () => {
    const { chat, posted } = await start();
    const png = Buffer.alloc(24);
    png.writeUInt32BE(1025, 20);
    const lines = Array.from({ length: 2000 }, (_, index) => [`Circuit ${index}`]);
    const card = await posted({
      ...simpleCard("info", "Long", lines),
      more: "show NL100",
      image: { png, description: "Tall" },
    });
    expect(card).toMatchObject({ text: expect.stringMatching(/and \d+ more lines$/), buttons: ["Show more"] });
    expect(await chat.pictures()).toBe(0);
  });

  test("each failure reaches the queue as what it is, after one attempt", async () => {
    const { api, post } = await start();
    const faults = {
      400: "rejected",
      401: "unavailable",
      403: "channel-gone",
      404: "channel-gone",
      412: "unavailable",
      413: "rejected",
      500: "unclear",
      502: "unclear",
      504: "unclear",
    };
    for (const [status, fault] of Object.entries(faults)) {
      api.failures.push(Number(status));
      await expect(post(CARD)).rejects.toMatchObject({ fault });
    }
    api.failures.push("throttled");
    await expect(post(CARD)).rejects.toMatchObject({ fault: "unavailable", retryAfter: 2 });
    await expect(post(CARD, { channel: "19%3Anoc%40thread.tacv2" })).rejects.toMatchObject({ fault: "channel-gone" });
    expect(api.calls).toHaveLength(10);
  });

  test("a card whose picture or mention is refused goes without them", async () => {
    const { chat, api, post } = await start();
    api.failures.push(413, undefined, 400);
    await post({ ...CARD, image: { png: Buffer.alloc(24), description: "A timeline" } });
    await post(simpleCard("info", "Reminder", [[mention({ id: chat.people.bob, name: "bob" })]]));
    expect(await chat.messages()).toMatchObject([{ text: "🔴 Outage" }, { text: "🔵 Reminder\nbob", notifies: [] }]);
    expect(await chat.pictures()).toBe(0);
  });

  test("a post that is never answered times out", async () => {
    const { api, post } = await start();
    await post(CARD);
    api.failures.push("silent");
    shortenTimeOuts();
    await expect(post(CARD)).rejects.toMatchObject({ fault: "unclear", message: expect.stringContaining("in time") });
  });

  test("the token is kept until it is nearly due, or refused", async () => {
    const rig = await start();
    const { api, post } = rig;
    await Promise.all([post(CARD), post(CARD)]);
    expect(api.tokens).toHaveLength(1);
    rig.ahead = HOUR - 100;
    await post(CARD);
    expect(api.tokens.splice(0)).toHaveLength(2);
    await expect(post(CARD)).rejects.toMatchObject({ fault: "unavailable" });
    await post(CARD);
    expect(api.messages).toHaveLength(4);
  });

  test("a sign-in that fails loses nothing, and doctor gives Microsoft's reason", async () => {
    const troubles = [
      [{ appPassword: "expired-password" }, "Invalid client secret"],
      [{ tenantId: "example.net" }, "teams.tenantId must be the GUID"],
      [{ loginUrl: `http://127.0.0.1:${await freePort()}` }, "ECONNREFUSED"],
    ];
    for (const [section, reason] of troubles) {
      const { post, adapter } = await start(undefined, section);
      await expect(post(CARD)).rejects.toMatchObject({ fault: "unavailable" });
      expect((await adapter.check())[0]).toEqual({ level: "fault", text: expect.stringContaining(reason) });
    }
  });
});

test("doctor checks the keys, the address and each channel", async () => {
  const { api, adapter } = await start();
  const levels = async () => (await adapter.check()).map(({ level }) => level);
  expect(await levels()).toEqual(["ok", "ok", "warning", "ok", "ok"]);
  api.keysAreDown = true;
  api.removed.add(api.channels.admins);
  expect(await levels()).toEqual(["ok", "fault", "warning", "ok", "fault"]);
});
