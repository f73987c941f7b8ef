// The `emulate` Slack API behind a proxy that enforces Block Kit's limits and can be told to fail.
import { createEmulator } from "emulate";
import { onTestFinished } from "vitest";
import { freePort, serveOnLoopback } from "../support/scratch.js";
import { messageFaults, viewFaults } from "./block-kit.js";

export const BOT_TOKEN = "xoxb-stand-in-token";
const WRITES = ["chat.postMessage", "chat.update", "chat.postEphemeral"];

export async function startSlackApi() {
  const port = await freePort();
  const upstream = `http://127.0.0.1:${port}`;
  const api = { calls: [], violations: [], failures: [], editFailures: [], overrides: {} };

  const proxy = await serveOnLoopback(async (request, body, response) => {
    const json = (value) => response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(value));
    const method = request.url.replace("/api/", "");
    const args = Object.fromEntries(new URLSearchParams(body.toString()));
    for (const name of ["blocks", "view"]) if (args[name]) args[name] = JSON.parse(args[name]);
    const call = { method, args, at: performance.now() };
    api.calls.push(call);
    if (api.overrides[method]) return json(await api.overrides[method](args));

    const faults = args.view ? viewFaults(args.view) : WRITES.includes(method) ? messageFaults(args) : [];
    api.violations.push(...faults);
    if (faults.length > 0) return json({ ok: false, error: "invalid_blocks" });
    const failure = { "chat.postMessage": api.failures, "chat.update": api.editFailures }[method]?.shift();
    if (failure === "silent") return;
    if (failure === "failed") return response.writeHead(500).end();
    if (failure === "throttled") return response.writeHead(429, { "retry-after": "2" }).end();

    const { authorization, "content-type": type } = request.headers;
    const answer = await fetch(upstream + request.url, {
      method: "POST",
      headers: { ...(authorization && { authorization }), ...(type && { "content-type": type }) },
      body,
    });
    const text = await answer.text();
    if (failure === "accepted-but-silent") return;
    if (failure === "accepted-but-failed") return response.writeHead(500).end();
    if (text.startsWith("{")) call.result = JSON.parse(text);
    response.writeHead(answer.status, { "content-type": answer.headers.get("content-type") ?? "text/plain" }).end(text);
  });

  const seed = {
    users: ["maintbot", "alice", "bob"].map((name) => ({ name })),
    channels: [{ name: "noc" }, { name: "admins" }],
    tokens: [{ token: BOT_TOKEN, user: "maintbot" }],
  };
  const emulator = await createEmulator({ service: "slack", port, baseUrl: proxy.url, seed: { slack: seed } });
  onTestFinished(() => emulator.close());

  async function call(method, args = {}) {
    const headers = { authorization: `Bearer ${BOT_TOKEN}`, "content-type": "application/json" };
    const result = await (
      await fetch(`${upstream}/api/${method}`, { method: "POST", headers, body: JSON.stringify(args) })
    ).json();
    if (!result.ok) throw new Error(`${method}: ${result.error}`);
    return result;
  }

  const idsByName = (items) => Object.fromEntries(items.map(({ name, id }) => [name, id]));
  return Object.assign(api, {
    url: `${proxy.url}/api/`,
    call,
    users: idsByName((await call("users.list")).members),
    channels: idsByName((await call("conversations.list")).channels),
  });
}
