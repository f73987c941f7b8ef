import { describe, expect, test } from "vitest";
import { code, link, simpleCard } from "../../src/cards/card.js";
import { toCaller, toChannel } from "../../src/commands/command.js";
import { errorAnswer, heldBack, SECRET_URL, SIGN_IN } from "../chat/answers.js";
import { formFrom } from "../chat/stand-in.js";
import { eventually } from "../support/scratch.js";
import { buttonsIn } from "./rules.js";
import { CARD, DONE, NOTE, start } from "./rig.js";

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
