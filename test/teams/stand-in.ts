// Teams as its users meet it: signs and sends messages, clicks and dialogs, and reads back what the bot showed.
import { randomUUID } from "node:crypto";
import { expect } from "vitest";
import { eventually } from "../support/scratch.js";
import { APP_ID, APP_PASSWORD, signedToken, startTeamsApi, TENANT_ID } from "./api.js";
import { buttonsIn, cardFaults, notifiedBy, ofType, picturesIn, wordsIn } from "./rules.js";

const BOT = { id: `28:${APP_ID}`, name: "maintbot" };
const nameOf = (input) => input.id.replace(/^field-/, "");
const cardOf = ({ activity }) => activity.attachments[0].content;

function shown(card, where) {
  const notifies = notifiedBy(card).map((id) => `teams:${id}`);
  return { ...where, card, text: wordsIn(card), buttons: buttonsIn(card).map(({ title }) => title), notifies };
}

function shownMessage(message) {
  const { id, place, root } = message;
  return shown(cardOf(message), {
    id,
    conversationId: place.endsWith("tacv2") ? `${place};messageid=${root ?? id}` : place,
  });
}

/** By the name of the input that each follows. */
function errorsIn({ body }) {
  const isError = (element) => element.inlines?.[0].color === "attention";
  const entries = body.flatMap((element, index) =>
    isError(element) ? [[body[index - 1]?.id ? nameOf(body[index - 1]) : "", wordsIn(element)]] : [],
  );
  return entries.length > 0 ? Object.fromEntries(entries) : null;
}

export async function startTeams() {
  const api = await startTeamsApi();
  const { noc } = api.channels;
  /** Every card that a dialog has shown. */
  const dialogs = [];
  let botUrl;
  let last;

  function activityFrom(user, conversationId, more) {
    const conversationType = /^a:/.test(conversationId)
      ? "personal"
      : /tacv2/.test(conversationId)
        ? "channel"
        : "groupChat";
    return {
      id: `f:${randomUUID()}`,
      channelId: "msteams",
      serviceUrl: api.serviceUrl,
      from: api.users[user],
      recipient: BOT,
      conversation: { id: conversationId, conversationType, tenantId: TENANT_ID },
      channelData: { tenant: { id: TENANT_ID } },
      ...more,
    };
  }

  function send(activity, token = signedToken({ serviceurl: activity.serviceUrl })) {
    last = activity;
    const headers = { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) };
    return fetch(`${botUrl}/teams/messages`, { method: "POST", headers, body: JSON.stringify(activity) });
  }

  /** @param how "mention" or "slash" in the channel, "group" for a mention in a group chat, or "personal". */
  function messageFrom(user, text, how = "mention") {
    const id = api.nextId();
    api.typed.add(id);
    const entities = [];
    const at = ({ id, name }) => {
      entities.push({ type: "mention", text: `<at>${name}</at>`, mentioned: { id, name } });
      return `<at>${name}</at>`;
    };
    const escaped = text.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;");
    const marked = escaped.replace(/@(alice|bob)\b/g, (_, name) => at(api.users[name]));
    const where = { personal: api.chatOf(api.users[user]), group: api.channels.group }[how] ?? `${noc};messageid=${id}`;
    return activityFrom(user, where, {
      type: "message",
      id,
      text: ["mention", "group"].includes(how) ? `${at(BOT)}&nbsp;${marked}\n` : marked,
      entities: [...entities, { type: "clientInfo", locale: "en-GB" }],
      ...(how === "slash" && { recipient: { ...BOT, isTargeted: true } }),
    });
  }

  function inDialog({ title, card: { content: card } }, conversationId) {
    dialogs.push(card);
    api.violations.push(...cardFaults(card));
    if (ofType(card, /^Action\.Execute$/).length > 0) api.violations.push("Action.Execute in a dialog");
    if (!buttonsIn(card).some(({ data }) => data.form))
      return { answer: { ...shown(card, { id: randomUUID(), conversationId, inDialog: true }), private: true } };
    const fields = Object.fromEntries(ofType(card, /^Input\./).map((input) => [nameOf(input), input.value ?? ""]));
    const [form, errors] = [{ title, text: wordsIn(card), fields, card, conversationId }, errorsIn(card)];
    return errors ? { errors, again: form } : { form };
  }

  /** Sends an activity, and gives what the person then sees: a dialog, a line beside the card, or a message. */
  async function exchange(activity) {
    const seen = api.messages.length;
    const response = await send(activity);
    expect(response.status).toBe(200);
    const text = await response.text();
    const reply = text ? JSON.parse(text) : {};
    const line = { id: activity.id, text: reply.value, buttons: [], notifies: [], private: true };
    const atOnce = reply.task ? inDialog(reply.task.value, activity.conversation.id) : reply.value && { answer: line };
    if (atOnce && !/Working on it|being posted/.test(atOnce.answer?.text ?? "")) return atOnce;
    const isAnswer = (message) => message.to || shownMessage(message).conversationId === activity.conversation.id;
    const message = await eventually(() => {
      expect(api.messages.slice(seen).some(isAnswer)).toBe(true);
      return api.messages.slice(seen).find(isAnswer);
    });
    if (message.to) expect(message.to).toBe(activity.from.id);
    return { answer: { ...shownMessage(message), private: Boolean(message.to) }, atOnce };
  }

  function clickFrom(user, { id, card, conversationId, inDialog }, label) {
    const { type, verb, data } = buttonsIn(card).find(({ title }) => title === label);
    const from = (more) => activityFrom(user, conversationId, { replyToId: id, ...more });
    if (type === "Action.Execute")
      return from({ type: "invoke", name: "adaptiveCard/action", value: { action: { type, verb, data } } });
    if (inDialog) return from({ type: "invoke", name: "task/submit", value: { data } });
    const { msteams, ...own } = data;
    if (msteams?.type !== "task/fetch") return from({ type: "message", value: data });
    return from({ type: "invoke", name: "task/fetch", value: { data: { ...own, ...msteams } } });
  }

  function submitFrom(user, { card, fields, conversationId }, typed) {
    // An input that is left empty is not sent.
    const inputs = Object.entries({ ...fields, ...typed }).flatMap(([name, value]) =>
      value ? [[`field-${name}`, value]] : [],
    );
    const data = { ...Object.fromEntries(inputs), ...buttonsIn(card)[0].data };
    return activityFrom(user, conversationId, { type: "invoke", name: "task/submit", value: { data } });
  }

  const endpoints = { loginUrl: api.url, openIdMetadataUrl: api.metadataUrl, serviceUrl: `${api.url}/teams` };
  return {
    api,
    dialogs,
    platform: "teams",
    settings: { teams: { appId: APP_ID, appPassword: APP_PASSWORD, tenantId: TENANT_ID, ...endpoints } },
    get secrets() {
      return [APP_PASSWORD, ...api.tokens];
    },
    channel: `teams:${noc}`,
    adminChannel: `teams:${api.channels.admins}`,
    people: { alice: `teams:${api.users.alice.aadObjectId}`, bob: `teams:${api.users.bob.aadObjectId}` },
    violations: api.violations,
    lacks: ["search", "broadcast"],
    send,
    exchange,
    activityFrom,
    messageFrom,
    clickFrom,
    submitFrom,
    connect: (url) => void (botUrl = url),

    async messages(which = "channel") {
      const visible = api.messages.filter(({ place, to }) => place === (api.channels[which] ?? noc) && !to);
      const repliesTo = ({ id }) => visible.filter(({ root }) => root === id).map(shownMessage);
      return visible.filter(({ root }) => !root).map((root) => ({ ...shownMessage(root), replies: repliesTo(root) }));
    },
    pictures: async () => api.messages.map(cardOf).flatMap(picturesIn).length,
    shownPrivately: () => api.messages.filter(({ to }) => to).map(shownMessage),

    command: (user, text, how) => exchange(messageFrom(user, text, how)),
    click: (user, message, label) => exchange(clickFrom(user, message, label)),
    submit: (user, form, typed) => exchange(submitFrom(user, form, typed)),

    replay: () => send(last),
    forge: async () => (await send(last, signedToken({ serviceurl: last.serviceUrl }, { key: "stranger" }))).status,
    failNextPost: (how) => void api.failures.push(how),
    deleteMessage: async ({ id }) =>
      api.messages.splice(
        api.messages.findIndex((one) => one.id === id),
        1,
      ),
    removeChannel: async () => api.removed.add(noc),
  };
}
