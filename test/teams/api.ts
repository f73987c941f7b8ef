// Microsoft's side of a Teams bot: signing keys, the token endpoint and a connector that enforces its limits.
import { generateKeyPairSync, randomUUID, sign } from "node:crypto";
import { serveOnLoopback } from "../support/scratch.js";
import { messageFaults } from "./rules.js";

export const APP_ID = "0a0a0a0a-1111-4222-8333-444444444444";
export const TENANT_ID = "0b0b0b0b-1111-4222-8333-444444444444";
export const APP_PASSWORD = "stand-in~app-password";
export const ISSUER = "https://api.botframework.com";

const newKey = () => generateKeyPairSync("rsa", { modulusLength: 2048 });
// The SDK caches keys by address for the life of the process, and ports are used again, so all servers share these.
const KEYS = { teams: newKey(), stranger: newKey() };
const jwk = KEYS.teams.publicKey.export({ format: "jwk" });
const KEY_SET = [
  { ...jwk, kid: "teams", endorsements: ["msteams"] },
  { ...jwk, kid: "webchat", endorsements: ["webchat"] },
];

export function signedToken(claims, { kid = "teams", key = "teams" } = {}) {
  const now = Math.floor(Date.now() / 1000);
  const parts = [
    { alg: "RS256", typ: "JWT", kid },
    { iss: ISSUER, aud: APP_ID, nbf: now - 600, exp: now + 600, ...claims },
  ];
  const unsigned = parts.map((part) => Buffer.from(JSON.stringify(part)).toString("base64url")).join(".");
  return `${unsigned}.${sign("sha256", Buffer.from(unsigned), KEYS[key].privateKey).toString("base64url")}`;
}

const refusal = (status, code) => Object.assign(new Error(code), { status, code });
/** Writes to one conversation, and in how many milliseconds. */
const RATES = [
  [7, 1000],
  [8, 2000],
  [60, 30_000],
];

export async function startTeamsApi() {
  const user = (name) => ({ id: `29:${name}-for-this-bot`, name, aadObjectId: randomUUID() });
  const api = {
    users: { alice: user("alice"), bob: user("bob") },
    channels: { noc: "19:noc@thread.tacv2", admins: "19:admins@thread.tacv2", group: "19:group@thread.v2" },
    removed: new Set(),
    /** `{id, place, root, activity, to}`, where `to` is set when one person alone sees it. */
    messages: [],
    /** The ids of people's own messages, which begin threads too. */
    typed: new Set(),
    calls: [],
    tokens: [],
    violations: [],
    failures: [],
    /** "works", "refused", or "ignored" by a service that does not know the flag. */
    targeting: "works",
    allowsPersonalChats: true,
    keysAreDown: false,
  };
  const people = Object.values(api.users);
  const writes = [];
  let lastId = 1_700_000_000_000;
  api.nextId = () => String(++lastId);
  api.chatOf = ({ name }) => `a:${name}-chat`;

  function reach(conversationId) {
    const [place, root] = conversationId.split(";messageid=");
    if (api.removed.has(place)) throw refusal(403, "BotNotInConversationRoster");
    if (![...Object.values(api.channels), ...people.map(api.chatOf)].includes(place))
      throw refusal(404, "ConversationNotFound");
    if (root && !api.typed.has(root) && !api.messages.some(({ id }) => id === root))
      throw refusal(404, "ConversationNotFound");
    return { place, root };
  }

  function admit(conversationId, activity) {
    writes.push({ conversationId, at: performance.now() });
    const recent = (span) =>
      writes.filter((one) => one.conversationId === conversationId && performance.now() - one.at < span);
    if (RATES.some(([most, span]) => recent(span).length > most)) api.violations.push("too fast");
    const faults = messageFaults(activity);
    api.violations.push(...faults);
    if (faults.length > 0) throw refusal(faults.includes("card too large") ? 413 : 400, "BadSyntax");
  }

  function post(conversationId, activity, isTargeted) {
    const { place, root } = reach(conversationId);
    if (isTargeted && (api.targeting === "refused" || !activity.recipient?.isTargeted))
      throw refusal(400, "BadArgument");
    admit(conversationId, activity);
    const partner = people.find((one) => api.chatOf(one) === place)?.id;
    const to = isTargeted && api.targeting === "works" ? activity.recipient.id : partner;
    api.messages.push({ id: api.nextId(), place, root, activity, to });
    return { id: api.messages.at(-1).id };
  }

  function member(id) {
    const found = people.find((one) => one.id === id || one.aadObjectId === id);
    if (!found) throw refusal(404, "MemberNotFoundInConversation");
    return found;
  }

  const routes = {
    "POST /conversations"({ body: { channelData, activity, members } }) {
      if (channelData.tenant.id !== TENANT_ID) throw refusal(400, "BadArgument");
      if (!channelData.channel) {
        if (!api.allowsPersonalChats) throw refusal(403, "ForbiddenOperationException");
        return { id: api.chatOf(member(members[0].id)) };
      }
      if (!channelData.channel.id.endsWith("tacv2")) throw refusal(400, "BadArgument");
      const { id } = post(channelData.channel.id, activity);
      return { id: `${channelData.channel.id};messageid=${id}`, ...(!api.omitsActivityId && { activityId: id }) };
    },
    "POST /conversations/:/activities": ({ body, query }, id) => post(id, body, query.isTargetedActivity === "true"),
    "PUT /conversations/:/activities/:"({ body }, conversationId, id) {
      const { place } = reach(conversationId);
      const message = api.messages.find((one) => one.id === id && one.place === place);
      if (!message) throw refusal(404, "ActivityNotFoundInConversation");
      admit(conversationId, body);
      message.activity = body;
      return { id };
    },
    "GET /conversations/:/members/:": (_, conversationId, id) => reach(conversationId) && member(id),
    "GET /conversations/:/pagedmembers": (_, conversationId) => reach(conversationId) && { members: people },
  };

  function grant(form) {
    const expected = {
      grant_type: "client_credentials",
      client_id: APP_ID,
      client_secret: APP_PASSWORD,
      scope: `${ISSUER}/.default`,
    };
    if (Object.entries(expected).some(([name, value]) => form.get(name) !== value))
      return [401, { error: "invalid_client", error_description: "AADSTS7000215: Invalid client secret. Trace ID: 1" }];
    api.tokens.push(`access-${randomUUID()}`);
    return [200, { token_type: "Bearer", expires_in: 3599, access_token: api.tokens.at(-1) }];
  }

  function connector(call) {
    if (!api.tokens.includes(call.headers.authorization?.replace("Bearer ", ""))) throw refusal(401, "Unauthorized");
    for (const [pattern, handle] of Object.entries(routes)) {
      const match = new RegExp(`^${pattern.replace(" ", " /\\w+/v3").replaceAll(":", "([^/]+)")}$`).exec(
        `${call.method} ${call.path}`,
      );
      if (match) return handle(call, ...match.slice(1).map(decodeURIComponent));
    }
    throw new Error(`no route ${call.method} ${call.path}`);
  }

  const { url } = await serveOnLoopback(({ method, url: target, headers }, raw, response) => {
    const json = (status, value, more = {}) =>
      response
        .writeHead(status, { "content-type": "application/json; charset=utf-8", ...more })
        .end(JSON.stringify(value));
    const { pathname: path, searchParams } = new URL(target, url);
    if (path.startsWith("/metadata"))
      return json(api.keysAreDown ? 503 : 200, api.keysAreDown ? {} : { jwks_uri: `${url}/keys` });
    if (path === "/keys") return json(200, { keys: KEY_SET });
    if (path === `/${TENANT_ID}/oauth2/v2.0/token`) return json(...grant(new URLSearchParams(raw.toString())));
    if (path.endsWith("/token")) return json(400, { error_description: "AADSTS90002: Tenant not found." });

    const call = {
      method,
      path,
      query: Object.fromEntries(searchParams),
      headers,
      body: raw.length ? JSON.parse(raw) : undefined,
    };
    api.calls.push(call);
    const failure = method === "POST" ? api.failures.shift() : undefined;
    if (failure === "throttled") return json(429, { error: { code: "Throttled" } }, { "retry-after": "2" });
    if (failure === "silent") return;
    if (typeof failure === "number") return json(failure, { error: { code: "Failed" } });
    try {
      const result = connector(call);
      if (failure === "accepted-but-failed") json(500, { error: { code: "ServiceError" } });
      else json(method === "POST" ? 201 : 200, result);
    } catch (error) {
      if (!error.status) api.violations.push(String(error));
      json(error.status ?? 500, { error: { code: error.code } });
    }
  });
  return Object.assign(api, { url, serviceUrl: `${url}/emea/`, metadataUrl: `${url}/metadata/${randomUUID()}` });
}
