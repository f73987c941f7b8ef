import { Router, type Request, type RequestHandler } from "express";
import { groupBy } from "../../src/collections.js";
import { allows } from "../../src/commands/access.js";
import { closeAudit, openAudit } from "../../src/commands/audit-log.js";
import type { Core } from "../../src/core.js";
import { bodyOf } from "./body.js";
import { clientOf } from "./guard.js";
import { answerWithProblems, Problem } from "./problem.js";
import { API_ROOT, roleFor, statusesOf, type Context, type Route } from "./route.js";
import type { Client } from "./settings.js";

function contextOf(core: Core, client: Client, request: Request): Context {
  const caller = { id: `api:${client.name}`, name: client.name };
  const key = request.get("idempotency-key");
  return { core, client, asChat: { caller, channel: "api", via: "form", prefix: "", ...(key && { key }) } };
}

/** Comes before the body is read, and is logged as a refused command would be. */
async function checkRole(route: Route, { core, client, asChat }: Context, request: Request): Promise<void> {
  if (allows(client.role, roleFor(route))) return;
  const detail = `That needs the ${roleFor(route)} role, and the token "${client.name}" has the ${client.role} role.`;
  const { id } = await openAudit(core, { ...asChat, text: `${request.method} ${API_ROOT}${request.path}` }, false);
  await closeAudit(core, id, "refused", detail);
  throw new Problem(403, detail);
}

function handlerOf(core: Core, route: Route): RequestHandler {
  return async (request, response) => {
    const context = contextOf(core, clientOf(response), request);
    await checkRole(route, context, request);
    const inputs = { path: request.params, query: request.query, body: await bodyOf(route, request, response) };
    const { status = statusesOf(route)[0]?.[0] ?? 200, location, body } = await route.handle(inputs, context);
    if (location) response.location(location);
    response.status(status).send(body);
  };
}

export function apiRouter(core: Core, routes: readonly Route[], guards: RequestHandler[]): Router {
  const api = Router();
  for (const [url, methods] of groupBy(routes, (route) => route.url)) {
    const resource = api.route(url.replace(/\{(\w+)\}/g, ":$1"));
    for (const route of methods) resource[route.method](handlerOf(core, route));
    const allowed = methods.map(({ method }) => method.toUpperCase()).join(", ");
    resource.all((_request, response) => {
      response.set("Allow", allowed);
      throw new Problem(405, `This address takes ${allowed}.`);
    });
  }
  api.use(() => {
    throw new Problem(
      404,
      `There is no such route. An id follows its carrier, and a slash in it is written %2F. See ${API_ROOT}/openapi.json.`,
    );
  });
  return Router().use(API_ROOT, guards, api, answerWithProblems(core.logger));
}
