import { createHash, timingSafeEqual } from "node:crypto";
import type { RequestHandler, Response } from "express";
import { Problem, sendProblem } from "./problem.js";
import { perMinute } from "./rate-limit.js";
import type { ApiSettings, Client } from "./settings.js";

function digest(token: string): Buffer {
  return createHash("sha256").update(token).digest();
}

/** Whom `guard` let in. */
export function clientOf(response: Response): Client {
  return response.locals.client as Client;
}

/** Lets through requests that bear a token and are within its rate. */
export function guard({ tokens, requestsPerMinute }: ApiSettings): RequestHandler[] {
  const known = tokens.map(({ token, ...client }) => ({ client, digest: digest(token) }));
  const authenticate: RequestHandler = (request, response, next) => {
    const [, token] = /^Bearer +(\S+)$/i.exec(request.get("authorization") ?? "") ?? [];
    const offered = digest(token ?? "");
    // Digests are all of one length and every one is compared, so the time taken tells nothing.
    const [match] = known.filter((entry) => timingSafeEqual(entry.digest, offered));
    response.set({ "Cache-Control": "no-store", "X-Content-Type-Options": "nosniff" });
    if (match) {
      response.locals.client = match.client;
      return next();
    }
    response.set("WWW-Authenticate", `Bearer realm="maintbot"${token ? ', error="invalid_token"' : ""}`);
    sendProblem(
      response,
      new Problem(401, 'Send "Authorization: Bearer" and a token from api.tokens in the settings.'),
    );
  };
  return [authenticate, perMinute(requestsPerMinute, (_request, response) => clientOf(response).name)];
}
