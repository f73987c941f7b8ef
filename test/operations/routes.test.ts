import { Router } from "express";
import { expect, onTestFinished, test, vi } from "vitest";
import { startBot } from "../support/bot.js";
import { fromToday } from "../support/notices.js";
import { serveOnLoopback } from "../support/scratch.js";
import { startOperations, TOKENS } from "./support.js";

const HEALTH_CHECKS = ["GET /healthz", "GET /readyz"];
const GUID = "00000000-0000-4000-8000-000000000000";
/** Parameters name things that exist, so that a route without a guard would answer. */
const EXISTING = { carrier: "nordlink", maintenance_id: "NL-100", circuit_id: "NL-WAVE-1" };

/** Express keeps no list of routes, so this notes each one as it is made, and where its router is mounted. */
function recordRoutes() {
  const spies = { route: vi.spyOn(Router.prototype, "route"), use: vi.spyOn(Router.prototype, "use") };
  onTestFinished(() => vi.restoreAllMocks());
  function prefixOf(router) {
    const index = spies.use.mock.calls.findIndex((call) => call.flat().includes(router));
    if (index < 0) return "";
    const [path] = spies.use.mock.calls[index];
    return prefixOf(spies.use.mock.contexts[index]) + (typeof path === "string" ? path.replace(/\/$/, "") : "");
  }
  return () => [
    ...new Set(
      spies.route.mock.results.flatMap(({ value: { path, methods } }, index) =>
        Object.keys(methods).map((method) => {
          const verb = method === "_all" ? "PUT" : method.toUpperCase();
          return `${verb} ${prefixOf(spies.route.mock.contexts[index])}${path}`;
        }),
      ),
    ),
  ];
}

async function everyPlatform() {
  const { url } = await serveOnLoopback((_request, _body, response) => response.writeHead(503).end());
  const microsoft = { loginUrl: url, openIdMetadataUrl: url, tokenIssuer: url, serviceUrl: url };
  return {
    slack: { botToken: "xoxb-test", signingSecret: "signing-secret", apiUrl: url },
    teams: { appId: GUID, appPassword: "app-password", tenantId: GUID, ...microsoft },
    mattermost: { url, botToken: "bot-token", commandToken: "command-token" },
  };
}

test("every route but the health checks refuses a request without credentials", async () => {
  const routesOf = recordRoutes();
  const bot = await startOperations({ access: { default: "admin" }, ...(await everyPlatform()) });
  await bot.receive({ start: fromToday(10) });
  await bot.feedPath();
  const routes = routesOf();
  expect(routes).toEqual(
    expect.arrayContaining([
      ...HEALTH_CHECKS,
      ...["slack/events", "teams/messages", "mattermost/command", "mattermost/action", "mattermost/dialog"].map(
        (path) => `POST /${path}`,
      ),
      ...["POST /api/v1/notices", "GET /metrics", "GET /calendar/:token.ics"],
    ]),
  );
  const audited = await bot.core.db.audit.count();

  const answered = [];
  for (const route of routes) {
    const [method, template] = route.split(" ");
    const path = template.replace(/:(\w+)/g, (_, name) => EXISTING[name] ?? "1");
    const options = {
      method,
      token: null,
      headers: { "content-type": "application/json" },
      ...(method !== "GET" && { body: {} }),
    };
    let answer = await bot.request(path, options);
    if (answer.status === 302) answer = await bot.request(answer.headers.get("location"), options);
    // The calendar's credential is its address, so one without is unknown.
    const refusals = path.startsWith("/calendar/") ? [404] : [401, 403];
    if (!refusals.includes(answer.status)) answered.push(`${route} ${answer.status}`);
    expect(answer.text, route).not.toMatch(/NL-100|NL-WAVE|Frankfurt/);
  }
  expect(answered).toEqual(HEALTH_CHECKS.map((route) => `${route} 200`));
  expect(await bot.core.db.audit.count()).toBe(audited);
});

test("only a whole token in the Authorization header counts", async () => {
  const bot = await startOperations();
  const token = TOKENS.viewer;
  for (const path of ["/api/v1/circuits", "/metrics"]) {
    const statusWith = async (authorization) => (await bot.request(path, { headers: { authorization } })).status;
    for (const wrong of ["Bearer", token, `Basic ${token}`, `Bearer ${token}x`, `Bearer ${token.slice(0, -1)}`])
      expect(await statusWith(wrong), wrong).toBe(401);
    expect(await statusWith(`bearer ${token}`)).toBe(200);
    const { status, type, headers } = await bot.request(`${path}?access_token=${token}`, { token: null });
    expect([status, type, headers.get("www-authenticate")]).toEqual([
      401,
      "application/problem+json",
      'Bearer realm="maintbot"',
    ]);
  }
});

test("with no token in the settings, the API and the metrics are closed", async () => {
  const { url } = await startBot({ access: { default: "admin" } });
  for (const path of ["/api/v1/maintenances", "/api/v1/openapi.json", "/metrics"])
    for (const authorization of ["", "Bearer ", "Bearer undefined"])
      expect((await fetch(url + path, { headers: { authorization } })).status).toBe(401);
});
