// The part of the contract that needs answers which no one command gives.
import { expect, test } from "vitest";
import { link, simpleCard } from "../../src/cards/card.js";
import { toCaller } from "../../src/commands/command.js";
import { formFrom, startAdapterOn } from "./stand-in.js";

export const SECRET_URL = "https://maintbot.example.net/enter/s3cr3t";
export const SIGN_IN = toCaller(simpleCard("info", "Your page", [[link("Open it", SECRET_URL)]]));

export const formAnswer = (form) => ({
  kind: "form",
  form: { title: "Order", submitLabel: "Next", command: "order", fields: [], ...form },
  card: simpleCard("info", "Order", [], [{ label: "Open the form", command: "order" }]),
});

export const errorAnswer = (message, field) => ({
  kind: "error",
  message,
  field,
  card: simpleCard("warning", message),
});

/** An answer that is held back until `release` is called. */
export function heldBack(answer) {
  let release;
  const answering = new Promise((resolve) => (release = () => resolve(answer)));
  return { answering, release };
}

export const CAGES = Array.from({ length: 100 }, (_, index) => ({ value: `cage-${index}`, label: `Cage ${index}` }));

export function answerContract(startStandIn) {
  test("a form with 100 choices leads to another, and that to a confirmation with no fields", async () => {
    const chat = await startStandIn();
    const steps = {
      "order 1": formAnswer({ command: "order 2", fields: [{ name: "command", label: "Scope", kind: "multiline" }] }),
      "order 2": formAnswer({ title: "Confirm", command: "order 3", intro: "Cage 99\nThis will be billed" }),
      "order 3": toCaller(simpleCard("good", "Ordered")),
    };
    const first = formAnswer({
      command: "order 1",
      fields: [{ name: "cage", label: "Cage", kind: "choice", choices: CAGES }],
    });
    const { requests } = await startAdapterOn(chat, ({ text }) => steps[text] ?? first);

    let form = await formFrom(chat, "alice", await chat.command("alice", "order"));
    form = await formFrom(chat, "alice", await chat.submit("alice", form, { cage: "cage-99" }));
    form = await formFrom(chat, "alice", await chat.submit("alice", form, { command: "Reseat\nthe optic" }));
    expect(form).toMatchObject({ title: "Confirm", text: "Cage 99\nThis will be billed" });
    expect(form.fields).toEqual({});
    await chat.submit("alice", form, {});

    const submissions = requests.filter(({ via }) => via === "form");
    expect(submissions.map(({ text, fields }) => [text, fields])).toEqual([
      ["order 1", { cage: "cage-99" }],
      ["order 2", { command: "Reseat\nthe optic" }],
      ["order 3", {}],
    ]);
    expect(new Set(submissions.map(({ key }) => key)).size).toBe(3);
    for (const request of submissions)
      expect(request).toMatchObject({ caller: { id: chat.people.alice, name: "alice" }, channel: chat.channel });
  });

  test("a confirmation that fails says why", async () => {
    const chat = await startStandIn();
    await startAdapterOn(chat, ({ via }) =>
      via === "form" ? errorAnswer("The desk is closed") : formAnswer({ intro: "Sure?" }),
    );
    const form = await formFrom(chat, "alice", await chat.command("alice", "order"));
    const { errors, answer } = await chat.submit("alice", form, {});
    expect(JSON.stringify(errors ?? answer.text)).toContain("The desk is closed");
  });

  test("a sign-in link reaches the caller, and not the channel", async () => {
    const chat = await startStandIn();
    await startAdapterOn(chat, () => SIGN_IN);
    let { answer } = await chat.command("bob", "web");
    if (answer.buttons.includes("Show my links")) ({ answer } = await chat.click("bob", answer, "Show my links"));
    expect(answer).toMatchObject({ private: true, text: expect.stringContaining(SECRET_URL) });
    expect(await chat.messages()).toEqual([]);
  });
}
