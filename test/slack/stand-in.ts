// Slack as its users meet it: signs and sends commands, clicks and forms, and reads back what the bot showed.
import { createHmac, randomUUID } from "node:crypto";
import { expect } from "vitest";
import { eventually, serveOnLoopback } from "../support/scratch.js";
import { BOT_TOKEN, startSlackApi } from "./api.js";
import { buttonsIn, messageFaults, viewFaults, wordsIn } from "./block-kit.js";

export const SIGNING_SECRET = "stand-in-signing-secret";

export function signed(body, { timestamp = Math.floor(Date.now() / 1000), secret = SIGNING_SECRET } = {}) {
  const signature = createHmac("sha256", secret).update(`v0:${timestamp}:${body}`).digest("hex");
  const headers = {
    "content-type": body.startsWith("{") ? "application/json" : "application/x-www-form-urlencoded",
    "x-slack-request-timestamp": String(timestamp),
    "x-slack-signature": `v0=${signature}`,
  };
  return { method: "POST", headers, body };
}

function shown(message) {
  const blocks = message.blocks ?? [];
  const words = wordsIn(blocks);
  return {
    id: message.ts,
    text: words,
    buttons: buttonsIn(blocks).map((button) => button.text.text),
    notifies: [...`${message.text}\n${words}`.matchAll(/<(?:@|!subteam\^|!(?!date\^))(\w+)/g)].map(
      ([, id]) => `slack:${id}`,
    ),
    blocks,
  };
}

function formOf(view) {
  const inputs = view.blocks.filter(({ type }) => type === "input");
  const valueOf = ({ element }) => element.initial_value ?? element.initial_option?.value ?? "";
  return {
    view,
    title: view.title.text,
    text: wordsIn(view.blocks),
    fields: Object.fromEntries(inputs.map((input) => [input.block_id, valueOf(input)])),
  };
}

export async function startSlack() {
  const api = await startSlackApi();
  const responses = [];
  const hooks = await serveOnLoopback((request, body, response) => {
    const message = JSON.parse(body);
    api.violations.push(...messageFaults(message));
    responses.push({ path: request.url, message });
    response.end("ok");
  });
  const channel = api.channels.noc;
  let botUrl;
  let last;

  const asAnswer = (message) => ({
    answer: { ...shown(message), private: message.response_type !== "in_channel", replaces: message.replace_original },
  });
  const send = (request) => fetch(`${botUrl}/slack/events`, (last = request));
  const interactive = (payload) =>
    signed(new URLSearchParams({ payload: JSON.stringify({ team: { id: "T1" }, ...payload }) }).toString());
  const userOf = (name) => ({ id: api.users[name], name, username: name });

  /** Sends a request, and gives what the bot did about it: in its acknowledgement, at the response URL, or as a modal. */
  async function exchange(user, build) {
    const { trigger_id } = await api.call("views.generateTriggerId", { user_id: api.users[user] });
    const path = `/${randomUUID()}`;
    const [seenResponses, seenCalls] = [responses.length, api.calls.length];
    const response = await send(build({ trigger_id, response_url: hooks.url + path }));
    expect(response.status).toBe(200);
    const text = await response.text();
    const ack = text ? JSON.parse(text) : {};
    api.violations.push(...(ack.view ? viewFaults(ack.view) : ack.blocks ? messageFaults(ack) : []));
    if (ack.blocks) return asAnswer(ack);
    if (ack.response_action === "errors") return { errors: ack.errors };
    if (ack.response_action === "update" && ack.view.submit) return { form: formOf({ ...ack.view, id: randomUUID() }) };
    if (ack.response_action) return { ack };
    return eventually(() => {
      const opened = api.calls.slice(seenCalls).find(({ method, result }) => method === "views.open" && result?.ok);
      if (opened) return { form: formOf(opened.result.view) };
      expect(responses.length).toBeGreaterThan(seenResponses);
      return asAnswer(responses[seenResponses].message);
    });
  }

  async function thread(id, root) {
    const { messages } = await api.call("conversations.replies", { channel: id, ts: root.ts });
    return { ...shown(root), replies: messages.filter(({ ts }) => ts !== root.ts).map(shown) };
  }

  return {
    api,
    platform: "slack",
    settings: { slack: { botToken: BOT_TOKEN, signingSecret: SIGNING_SECRET, apiUrl: api.url } },
    secrets: [BOT_TOKEN, SIGNING_SECRET],
    channel: `slack:${channel}`,
    adminChannel: `slack:${api.channels.admins}`,
    people: { alice: `slack:${api.users.alice}`, bob: `slack:${api.users.bob}` },
    violations: api.violations,
    send,
    exchange,
    interactive,
    userOf,
    connect: (url) => void (botUrl = url),

    async messages(which = "channel") {
      const id = which === "admins" ? api.channels.admins : channel;
      const { messages } = await api.call("conversations.history", { channel: id, limit: 1000 });
      const roots = messages.filter(
        (message) => message.blocks && (!message.thread_ts || message.thread_ts === message.ts),
      );
      return Promise.all(roots.reverse().map((root) => thread(id, root)));
    },
    pictures: async () => (await api.call("files.list")).files.length,

    command: (user, text) =>
      exchange(user, (fresh) => {
        const escaped = text
          .replace(/&/g, "&amp;")
          .replace(/</g, "&lt;")
          .replace(/>/g, "&gt;")
          .replace(/@(alice|bob)\b/g, (_, name) => `<@${api.users[name]}|${name}>`);
        const body = {
          ...fresh,
          command: "/maint",
          text: escaped,
          team_id: "T1",
          user_id: api.users[user],
          user_name: user,
          channel_id: channel,
        };
        return signed(new URLSearchParams(body).toString());
      }),

    click: (user, message, label) =>
      exchange(user, (fresh) =>
        interactive({
          ...fresh,
          type: "block_actions",
          user: userOf(user),
          channel: { id: channel },
          container: {
            type: "message",
            message_ts: message.id,
            channel_id: channel,
            is_ephemeral: message.private ?? false,
          },
          actions: [
            {
              ...buttonsIn(message.blocks).find(({ text }) => text.text === label),
              block_id: "b",
              action_ts: String(Date.now() / 1000),
            },
          ],
        }),
      ),

    submit: (user, { view, fields }, typed) =>
      exchange(user, ({ trigger_id }) => {
        const stateOf = (name, value) => {
          const { type, action_id } = view.blocks.find(({ block_id }) => block_id === name).element;
          return {
            [action_id]:
              type === "static_select"
                ? { type, selected_option: value ? { value } : null }
                : { type, value: value || null },
          };
        };
        const values = Object.fromEntries(
          Object.entries({ ...fields, ...typed }).map(([name, value]) => [name, stateOf(name, value)]),
        );
        return interactive({
          type: "view_submission",
          trigger_id,
          user: userOf(user),
          view: { ...view, state: { values } },
        });
      }),

    replay: () => send(last),
    forge: async () => (await send(signed(last.body, { secret: "another-secret" }))).status,
    failNextPost: (how) => void api.failures.push(how),
    deleteMessage: (message) => api.call("chat.delete", { channel, ts: message.id }),
    removeChannel: () => api.call("conversations.archive", { channel }),
  };
}
