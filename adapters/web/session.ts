import type { CookieOptions, Request, Response } from "express";
import { UserError } from "../../src/errors.js";
import { parseZone } from "../../src/time/zone.js";
import type { WebDoor } from "./door.js";
import type { Visitor } from "./passes.js";

const SESSION_COOKIE = "maintbot_session";
/** Set by assets/web/pages.js. */
const ZONE_COOKIE = "maintbot_zone";

/** Neither of our cookies holds a character that needs encoding. */
function cookie(request: Request, name: string): string | undefined {
  const pairs = request.headers.cookie?.split(/;\s*/) ?? [];
  return pairs.find((pair) => pair.startsWith(`${name}=`))?.slice(name.length + 1);
}

function cookieOptions({ root, settings }: WebDoor): CookieOptions {
  // A strict cookie would be left out of the first request, which comes from a click in chat.
  return { path: root, httpOnly: true, sameSite: "lax", secure: /^https:/i.test(settings.publicUrl ?? "") };
}

export async function startSession(door: WebDoor, visitor: Visitor, response: Response): Promise<void> {
  const { sessionLifetime } = door.settings;
  const pass = await door.passes.issue("session", visitor, sessionLifetime);
  response.cookie(SESSION_COOKIE, pass, { ...cookieOptions(door), maxAge: sessionLifetime * 1000 });
}

export function endSession(door: WebDoor, response: Response): void {
  response.clearCookie(SESSION_COOKIE, cookieOptions(door));
}

/** Who is signed in, in their browser's zone if it has named one that is known here. */
export async function sessionOf(door: WebDoor, request: Request): Promise<Visitor | null> {
  const visitor = await door.passes.check("session", cookie(request, SESSION_COOKIE));
  const zone = cookie(request, ZONE_COOKIE);
  try {
    return visitor && zone ? { ...visitor, zone: parseZone(zone) } : visitor;
  } catch (error) {
    if (error instanceof UserError) return visitor;
    throw error;
  }
}
