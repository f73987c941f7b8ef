// Mattermost as its users meet it: sends commands, clicks and dialogs, and reads back what the bot showed.
import { expect } from "vitest";
import { eventually } from "../support/scratch.js";
import { BOT_TOKEN, newId, startMattermostApi } from "./api.js";
import { actionsIn, namesMentionedIn, postFaults, wordsIn } from "./rules.js";

export const COMMAND_TOKEN = "standincommandtoken0000000";

function formOf(dialog) {
  const { title, introduction_text, elements } = dialog;
  return {
    dialog,
    title,
    text: [introduction_text, ...elements.map((element) => element.display_name)].join("\n"),
    fields: Object.fromEntries(elements.map((element) => [element.name, element.default])),
  };
}

export async function startMattermost() {
  const api = await startMattermostApi();
  const { noc } = api.channels;
  /** What each callback was answered with. */
  const replies = [];
  let botUrl;
  let last;

  function shown(post) {
    const text = wordsIn(post.message, post.props?.attachments);
    const actions = actionsIn(post.props?.attachments);
    const notifies = namesMentionedIn(text).map((name) => `mattermost:${api.users[name]?.id ?? name}`);
    return { id: post.id, text, buttons: actions.map(({ name }) => name), notifies, actions, post };
  }

  /** The addresses that the bot gave out are honoured only if they are its own. */
  function send(request) {
    const { url, body } = (last = request);
    expect(url.startsWith(`${botUrl}/mattermost/`)).toBe(true);
    const isCommand = url.endsWith("/command");
    return fetch(url, {
      method: "POST",
      headers: isCommand ? { authorization: `Token ${body.token}` } : { "content-type": "application/json" },
      body: isCommand ? new URLSearchParams(body) : JSON.stringify(body),
    });
  }

  function asker(user) {
    const trigger_id = newId();
    api.triggers.set(trigger_id, user);
    return { user_id: api.users[user].id, user_name: user, team_id: api.team.id, channel_id: noc.id, trigger_id };
  }

  /** Sends a request, and gives the first thing that the person then sees. `reply` is the callback's own answer. */
  async function exchange(request, onReply = () => undefined) {
    const seen = api.shown.length;
    const response = await send(request);
    expect(response.status).toBe(200);
    const reply = await response.json();
    replies.push(reply);
    if (reply.errors || reply.error) return { errors: reply.errors ?? { "": reply.error }, reply };
    onReply(reply);
    // The queue's own posts have keys of letters and digits alone.
    const isAnswer = ({ post, to }) => !post || to || !post.pending_post_id || post.props.maintbot_key.includes("-");
    const { post, to, dialog } = await eventually(() => {
      expect(api.shown.slice(seen).some(isAnswer)).toBe(true);
      return api.shown.slice(seen).find(isAnswer);
    });
    if (to) expect(to).toBe(request.body.user_id);
    return dialog ? { form: formOf(dialog), reply } : { answer: { ...shown(post), private: Boolean(to) }, reply };
  }

  function commandRequest(user, text, more = {}) {
    const [from, hookId] = [asker(user), newId()];
    api.hooks.set(hookId, { ...from, uses: 0 });
    const response_url = `${api.url}/hooks/commands/${hookId}`;
    const body = { ...from, token: COMMAND_TOKEN, command: "/maint", text, response_url, ...more };
    return { url: `${botUrl}/mattermost/command`, body };
  }

  function clickRequest(user, { post, actions }, label) {
    const { url, context } = actions.find(({ name }) => name === label).integration;
    return { url, body: { ...asker(user), channel_id: post.channel_id, post_id: post.id, context } };
  }

  function submitRequest(user, { dialog, fields }, typed) {
    const submission = Object.fromEntries(
      Object.entries({ ...fields, ...typed }).map(([name, value]) => [name, value || null]),
    );
    const { url, state, callback_id } = dialog;
    const from = { user_id: api.users[user].id, channel_id: noc.id, team_id: api.team.id };
    return { url, body: { ...from, type: "dialog_submission", callback_id, state, submission, cancelled: false } };
  }

  const flipped = (text) => text && (text[0] === "A" ? "B" : "A") + text.slice(1);

  return {
    api,
    replies,
    platform: "mattermost",
    lacks: ["broadcast"],
    settings: { mattermost: { url: api.url, botToken: BOT_TOKEN, commandToken: COMMAND_TOKEN } },
    secrets: [BOT_TOKEN, COMMAND_TOKEN],
    channel: `mattermost:${noc.id}`,
    adminChannel: `mattermost:${api.channels.admins.id}`,
    people: { alice: `mattermost:${api.users.alice.id}`, bob: `mattermost:${api.users.bob.id}` },
    violations: api.violations,
    send,
    commandRequest,
    clickRequest,
    submitRequest,
    connect: (url) => void (botUrl = url),

    async messages(which = "channel") {
      const { id } = which === "admins" ? api.channels.admins : noc;
      const posts = api.posts.filter((post) => post.channel_id === id && !post.delete_at);
      const repliesTo = (root) => posts.filter((post) => post.root_id === root.id).map(shown);
      return posts.filter((post) => !post.root_id).map((root) => ({ ...shown(root), replies: repliesTo(root) }));
    },
    pictures: async () => api.posts.flatMap((post) => post.file_ids ?? []).length,

    command(user, text, more) {
      const request = commandRequest(user, text, more);
      return exchange(request, (reply) => reply.text && api.commandAnswered(reply, request.body));
    },
    click(user, message, label) {
      const request = clickRequest(user, message, label);
      return exchange(request, ({ ephemeral_text: message, skip_slack_parsing }) => {
        if (!message) return;
        const post = { id: newId(), channel_id: request.body.channel_id, message };
        api.violations.push(...postFaults(post), ...(skip_slack_parsing ? [] : ["Slack's markup would be converted"]));
        api.shown.push({ post, to: request.body.user_id });
      });
    },
    submit: (user, form, typed) => exchange(submitRequest(user, form, typed)),

    replay: () => send(last),
    async forge() {
      const { token, state, context } = last.body;
      const falsified = { token: flipped(token), state: flipped(state), context: { click: flipped(context?.click) } };
      return (await send({ ...last, body: { ...last.body, ...falsified } })).status;
    },
    failNextPost: (how) => void api.failures.push(how),
    deleteMessage: async ({ id }) => (api.posts.find((post) => post.id === id).delete_at = Date.now()),
    removeChannel: async () => (noc.delete_at = Date.now()),
  };
}
