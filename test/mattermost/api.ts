// A Mattermost server's REST API, with its permissions, limits and quirks, that can be told to fail.
import { randomBytes } from "node:crypto";
import { serveOnLoopback } from "../support/scratch.js";
import { dialogFaults, postFaults } from "./rules.js";

export const BOT_TOKEN = "standinbottoken00000000000";
export const ADMIN_TOKEN = "standinadmintoken000000000";
export const newId = () => randomBytes(13).toString("hex");

const refusal = (status, id) => Object.assign(new Error(id), { status, id });
const forbidden = () => refusal(403, "api.context.permissions.app_error");

/** The server keeps a button's address and context to itself. */
const asReadBack = (post) =>
  JSON.parse(JSON.stringify(post, (key, value) => (key === "integration" ? undefined : value)));

export async function startMattermostApi() {
  const users = ["maintbot", "alice", "bob"].map((username) => ({ id: newId(), username }));
  const channels = ["noc", "admins"].map((name) => ({ id: newId(), name, delete_at: 0, hasBot: true }));
  const [bot] = users;
  const api = {
    users: Object.fromEntries(users.map((user) => [user.username, user])),
    channels: Object.fromEntries(channels.map((channel) => [channel.name, channel])),
    team: { id: newId(), name: "netops" },
    posts: [],
    /** Everything shown to anyone, in order: `{post, to}`, or `{dialog}`. `to` is set when one person alone sees it. */
    shown: [],
    files: [],
    commands: [],
    calls: [],
    violations: [],
    failures: [],
    /** Whom each live trigger and hook belongs to. */
    triggers: new Map(),
    hooks: new Map(),
    mayPostEphemeral: false,
    mayUpload: true,
    contentType: "application/json",
  };

  function check(faults) {
    api.violations.push(...faults);
    if (faults.length > 0) throw refusal(400, "model.post.is_valid.msg.app_error");
  }

  function joined(id) {
    const channel = channels.find((one) => one.id === id);
    if (!channel?.hasBot) throw forbidden();
    return channel;
  }

  function createPost(body) {
    const channel = joined(body.channel_id);
    if (channel.delete_at) throw refusal(400, "api.post.create_post.can_not_post_to_deleted.error");
    check(postFaults(body));
    const isRoot = (one) => one.id === body.root_id && !one.delete_at && !one.root_id && one.channel_id === channel.id;
    if (body.root_id && !api.posts.some(isRoot)) throw refusal(400, "api.post.create_post.root_id.app_error");
    const isRepeat = (one) => one.pending_post_id === body.pending_post_id && Date.now() - one.create_at < 30_000;
    const earlier = body.pending_post_id && api.posts.find(isRepeat);
    if (earlier) return asReadBack(earlier);
    const post = { ...body, id: newId(), user_id: bot.id, create_at: Date.now(), delete_at: 0 };
    api.posts.push(post);
    api.shown.push({ post, to: channel.with });
    return asReadBack(post);
  }

  /** A slash command's answer, given at once or through its hook. */
  api.commandAnswered = ({ text, attachments, response_type, skip_slack_parsing }, { user_id, channel_id }) => {
    const post = { id: newId(), channel_id, message: text, props: { attachments } };
    api.violations.push(...postFaults(post), ...(skip_slack_parsing ? [] : ["Slack's markup would be converted"]));
    api.shown.push({ post, to: response_type === "in_channel" ? undefined : user_id });
  };

  const routes = {
    "GET /users/me": () => bot,
    "POST /users/usernames": ({ body }) => users.filter(({ username }) => body.includes(username)),
    "POST /users/ids": ({ body }) => users.filter(({ id }) => body.includes(id)),
    "GET /users/me/teams": () => [api.team, ...(api.otherTeams ?? [])],
    "GET /teams/:/channels/name/:": (_, _team, name) => joined(api.channels[name]?.id),
    "GET /channels/:": (_, id) => joined(id),
    "GET /channels/:/members/me": (_, id) => ({ channel_id: joined(id).id, user_id: bot.id }),
    "POST /channels/direct"({ body }) {
      const other = body.find((id) => id !== bot.id);
      if (!channels.some((one) => one.with === other)) channels.push({ id: newId(), with: other, hasBot: true });
      return channels.find((one) => one.with === other);
    },
    "GET /channels/:/posts"({ query }, id) {
      const posts = api.posts.filter((one) => one.channel_id === joined(id).id && one.create_at > Number(query.since));
      return {
        order: posts.map((one) => one.id),
        posts: Object.fromEntries(posts.map((one) => [one.id, asReadBack(one)])),
      };
    },
    "POST /posts": ({ body }) => createPost(body),
    "POST /posts/ephemeral"({ body }) {
      if (!api.mayPostEphemeral) throw forbidden();
      check(postFaults(body.post));
      api.shown.push({ post: { ...body.post, id: newId() }, to: body.user_id });
      return asReadBack(body.post);
    },
    "PUT /posts/:/patch"({ body }, id) {
      const post = api.posts.find((one) => one.id === id && !one.delete_at);
      if (!post) throw forbidden();
      if (joined(post.channel_id).delete_at)
        throw refusal(400, "api.post.patch_post.can_not_update_post_in_deleted.error");
      check(postFaults(body));
      return asReadBack(Object.assign(post, body));
    },
    async "POST /files"({ raw, headers }) {
      const form = await new Response(raw, { headers: { "content-type": headers["content-type"] } }).formData();
      if (!api.mayUpload) throw forbidden();
      const file = { id: newId(), channel_id: joined(form.get("channel_id")).id, parts: [...form.keys()] };
      api.files.push({ ...file, bytes: Buffer.from(await form.get("files").arrayBuffer()) });
      return { file_infos: [file] };
    },
    "POST /actions/dialogs/open"({ body: { trigger_id, url, dialog } }) {
      if (!api.triggers.delete(trigger_id)) throw refusal(400, "interactive_message.decode_trigger_id.expired");
      // The server only logs these.
      api.violations.push(...dialogFaults(dialog));
      api.shown.push({ dialog: { ...dialog, url } });
      return { status: "OK" };
    },
    "GET /commands": ({ query }) => api.commands.filter(({ team_id }) => team_id === query.team_id),
    "POST /commands"({ body }) {
      if (body.auto_complete_hint.length > 1024 || body.description.length > 128 || body.display_name.length > 64)
        throw refusal(400, "model.command.is_valid.app_error");
      api.commands.push({ ...body, id: newId(), token: newId() });
      return api.commands.at(-1);
    },
    "PUT /commands/:": ({ body }, id) =>
      Object.assign(
        api.commands.find((one) => one.id === id),
        body,
      ),
  };

  function hook(id, body) {
    const origin = api.hooks.get(id);
    if (!origin || ++origin.uses > 5) throw refusal(400, "web.command_webhook.command.app_error");
    api.commandAnswered(body, origin);
    return {};
  }

  function route(call) {
    const { method, path, headers, body } = call;
    if (path.startsWith("/hooks/commands/")) return hook(path.split("/").at(-1), body);
    const token = headers.authorization?.replace(/^bearer /i, "");
    if (![BOT_TOKEN, ADMIN_TOKEN].includes(token)) throw refusal(401, "api.context.session_expired.app_error");
    if (path.startsWith("/api/v4/commands") && token !== ADMIN_TOKEN) throw forbidden();
    for (const [pattern, handle] of Object.entries(routes)) {
      const match = new RegExp(`^${pattern.replace(" ", " /api/v4").replaceAll(":", "([^/]+)")}$`).exec(
        `${method} ${path}`,
      );
      if (match) return handle(call, ...match.slice(1));
    }
    api.violations.push(`no route ${method} ${path}`);
    throw refusal(404, "api.context.404.app_error");
  }

  const { url } = await serveOnLoopback(async ({ method, url, headers }, raw, response) => {
    const { pathname: path, searchParams } = new URL(url, "http://127.0.0.1");
    const body = headers["content-type"] === "application/json" ? JSON.parse(raw) : undefined;
    const call = { method, path, query: Object.fromEntries(searchParams), headers, body, raw };
    api.calls.push(call);
    const json = (status, value) =>
      response.writeHead(status, { "content-type": api.contentType }).end(JSON.stringify(value));
    const failure = path === "/api/v4/posts" ? api.failures.shift() : undefined;
    if (failure === "throttled")
      return response
        .writeHead(429, { "content-type": "text/plain", "x-ratelimit-reset": "2" })
        .end("limit exceeded\n");
    if (typeof failure === "function") return failure(response);
    try {
      const result = await route(call);
      if (failure === "accepted-but-failed") response.writeHead(502).end("Bad Gateway");
      else json(200, result);
    } catch (error) {
      if (!error.status) api.violations.push(String(error));
      json(error.status ?? 500, { id: error.id, message: error.id, status_code: error.status });
    }
  });
  return Object.assign(api, { url });
}
