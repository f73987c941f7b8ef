import { describe, expect, onTestFinished, test, vi } from "vitest";
import { teamsSettings } from "../../adapters/teams/settings.js";
import { HOUR } from "../support/notices.js";
import { signedToken } from "./api.js";
import { DONE, NOTE, start } from "./rig.js";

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
