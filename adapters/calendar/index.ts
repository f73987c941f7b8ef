import { Router } from "express";
import { feedText } from "../../src/calendar/feed-text.js";
import { findFeed } from "../../src/calendar/feeds.js";
import { moment, type Core } from "../../src/core.js";
import { sha256 } from "../../src/hash.js";
import { perMinute } from "../api/rate-limit.js";

const FETCHES_PER_MINUTE = 120;

export function calendarRouter(core: Core): Router {
  const limit = perMinute(FETCHES_PER_MINUTE, (request) => sha256(String(request.params.token)));
  return Router().get(
    "/calendar/:token.ics",
    async (request, response, next) => {
      const feed = await findFeed(moment(core), String(request.params.token));
      if (!feed) return void response.sendStatus(404);
      response.locals.channel = feed.channel;
      next();
    },
    limit,
    async (request, response) => {
      const body = Buffer.from(await feedText(moment(core), String(response.locals.channel)));
      const etag = `"${sha256(body)}"`;
      response.set({ ETag: etag, "Cache-Control": "private, no-cache", "X-Content-Type-Options": "nosniff" });
      // Express ignores If-None-Match beside the Cache-Control: no-cache that fetch and many calendars add to it.
      if (request.get("if-none-match")?.includes(etag)) response.status(304).end();
      else response.type("text/calendar; charset=utf-8").send(body);
    },
  );
}
