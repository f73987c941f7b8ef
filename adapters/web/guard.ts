import type { Request, RequestHandler, Response } from "express";
import type { Core } from "../../src/core.js";
import { LINK_PARAMETER, type WebDoor } from "./door.js";
import { signedOutPage } from "./frame.js";
import { PAGE_HEADERS, SIGNED_OUT_HEADERS } from "./headers.js";
import { sessionOf, startSession } from "./session.js";
import type { Visit } from "./visit.js";

export function showSignedOut(response: Response, status: number, title: string): void {
  response.status(status).set(SIGNED_OUT_HEADERS).send(signedOutPage(title));
}

/** For handlers behind the guard. */
export function visitOf(response: Response): Visit {
  return response.locals.visit as Visit;
}

function queryOf({ url }: Request): URLSearchParams {
  return new URLSearchParams(url.includes("?") ? url.slice(url.indexOf("?")) : "");
}

/**
 * Lets through only those who are signed in. A link is exchanged for a session as often as it is opened while it
 * lasts, since a preview or a mail scanner may fetch it before the person does.
 */
export function guard(core: Core, door: WebDoor): RequestHandler {
  return async (request, response, next) => {
    response.set(PAGE_HEADERS);
    const query = queryOf(request);
    // A link that is copied from a terminal often brings its closing bracket along.
    const link = query.get(LINK_PARAMETER)?.replace(/[).>]$/, "") ?? null;
    const invited = await door.passes.check("link", link);
    const visitor = invited ?? (await sessionOf(door, request));
    if (!visitor) return showSignedOut(response, 401, link === null ? "Sign in from chat" : "This link has expired");
    if (invited) await startSession(door, invited, response);
    if (link !== null) {
      // Keeps the link out of the address bar, from where it would be copied to others.
      query.delete(LINK_PARAMETER);
      return response.redirect(303, `${door.root}${request.path}${query.size > 0 ? `?${query.toString()}` : ""}`);
    }
    const viewpoint = { zone: visitor.zone, now: core.clock() };
    response.locals.visit = {
      core,
      name: visitor.name,
      viewpoint,
      root: door.root,
      path: request.path,
      query,
    } satisfies Visit;
    next();
  };
}
