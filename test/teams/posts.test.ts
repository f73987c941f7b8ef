import { describe, expect, test } from "vitest";
import { code, link, mention, simpleCard, strong, struck } from "../../src/cards/card.js";
import { onlyCard, shortenTimeOuts } from "../chat/stand-in.js";
import { at, HOUR } from "../support/notices.js";
import { eventually, freePort } from "../support/scratch.js";
import { ofType } from "./rules.js";
import { CARD, DONE, start } from "./rig.js";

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
