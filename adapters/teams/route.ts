import express, { Router } from "express";
import type { Logger } from "pino";
import { activitySchema, tenantOf } from "./activity.js";
import { LARGEST_REQUEST_BYTES } from "./limits.js";
import type { Listeners } from "./listeners.js";
import { createVerifier } from "./sdk.js";
import { ROUTE, type TeamsSettings } from "./settings.js";

/** Lets through only what Microsoft has signed for this bot, from this tenant. */
export function teamsRouter(settings: TeamsSettings, listeners: Listeners, logger: Logger): Router {
  const verify = createVerifier(settings);
  return Router().post(ROUTE, express.json({ limit: LARGEST_REQUEST_BYTES }), async ({ body, headers }, response) => {
    const refuse = (status: number, reason: string): void => {
      logger.warn(`A Teams request was refused. ${reason}`);
      response.sendStatus(status);
    };
    if (!headers.authorization) return refuse(401, "It has no token.");
    const { data: activity } = activitySchema.safeParse(body);
    if (!activity) return refuse(400, "It is not an activity from Teams.");
    const verdict = await verify(activity.serviceUrl, headers.authorization);
    if (verdict.status !== 200) return refuse(verdict.status, verdict.reason);
    // Any tenant that installs the app gets validly signed activities, and the SDK does not look.
    const tenant = tenantOf(activity);
    if (tenant !== settings.tenantId) return refuse(403, `It is from tenant ${tenant}, which is not teams.tenantId.`);

    const reply = await listeners.pending.track(listeners.handle(activity));
    if (reply.body) response.status(reply.status).json(reply.body);
    else response.status(reply.status).end();
  });
}
