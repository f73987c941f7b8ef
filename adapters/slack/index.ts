import { format } from "node:util";
import { App, ExpressReceiver, LogLevel, webApi, type Logger as BoltLogger, type Receiver } from "@slack/bolt";
import { Router } from "express";
import type { Logger } from "pino";
import type { ChatAdapter, ChatContext } from "../service.js";
import { checkSlack } from "./check.js";
import { LARGEST_REQUEST_BYTES, REQUEST_TIMEOUT_MS, SIGNATURE_TOLERANCE } from "./limits.js";
import { Listeners } from "./listeners.js";
import { Poster } from "./poster.js";
import { Responder } from "./responder.js";
import type { SlackSettings } from "./settings.js";
import { Socket } from "./socket.js";

const ROUTE = "/slack/events";
const TIMESTAMP_HEADER = "x-slack-request-timestamp";

/** Bolt's debug lines hold whole requests, with their response URLs, so they are dropped. */
function boltLogger(logger: Logger): BoltLogger {
  const words = (parts: unknown[]): string =>
    format(...parts.map((part) => (part instanceof Error ? part.message : part)));
  const nothing = (): void => undefined;
  return {
    debug: nothing,
    info: (...parts: unknown[]) => logger.debug(words(parts)),
    warn: (...parts: unknown[]) => logger.warn(words(parts)),
    error: (...parts: unknown[]) => logger.warn(words(parts)),
    getLevel: () => LogLevel.INFO,
    setLevel: nothing,
    setName: nothing,
  };
}

function httpReceiver(signingSecret: string, logger: BoltLogger): ExpressReceiver {
  // Bolt refuses an old signature, but not one dated in the future, which could be replayed until then.
  // It compares with the machine's clock, so this does too.
  const router = Router().post(ROUTE, (request, response, next) => {
    if (Number(request.headers[TIMESTAMP_HEADER]) > Date.now() / 1000 + SIGNATURE_TOLERANCE) response.sendStatus(401);
    else next();
  });
  return new ExpressReceiver({
    signingSecret,
    router,
    logger,
    endpoints: ROUTE,
    bodyLimit: LARGEST_REQUEST_BYTES,
    customPropertiesExtractor: (request) => ({ signedAt: request.headers[TIMESTAMP_HEADER] }),
  });
}

export function createSlack(settings: SlackSettings, context: ChatContext): ChatAdapter {
  const { botToken, signingSecret, appToken, apiUrl } = settings;
  const logger = boltLogger(context.logger);
  // Left to itself the SDK sends a post again after a failure, and so can double an alert.
  const clientOptions: webApi.WebClientOptions = {
    logger,
    fetch: context.fetch,
    retryConfig: { retries: 0 },
    rejectRateLimitedCalls: true,
    timeout: REQUEST_TIMEOUT_MS,
    ...(apiUrl && { slackApiUrl: `${apiUrl}/` }),
  };
  const client = new webApi.WebClient(botToken, clientOptions);
  const poster = new Poster(client, context.logger);
  const listeners = new Listeners(client, new Responder(client, poster, context), context);
  const http = signingSecret ? httpReceiver(signingSecret, logger) : undefined;
  const socket = appToken ? new Socket(appToken, clientOptions, logger, context) : undefined;

  const receivers: (Receiver | undefined)[] = [http, socket?.receiver];
  for (const receiver of receivers.filter((one) => one !== undefined)) {
    // Given a token instead of `authorize`, Bolt would need Slack to be reachable at start.
    const app = new App({
      receiver,
      logger,
      clientOptions: { ...clientOptions },
      convoStore: false,
      authorize: () => Promise.resolve({ botToken }),
    });
    app.error((error) =>
      Promise.resolve(context.logger.warn({ err: error.original ?? error }, "A Slack request was not answered")),
    );
    listeners.attachTo(app);
  }

  return {
    name: "slack",
    pace: poster.pace,
    ...(http && { router: http.router }),
    post: (message) => poster.post(message),
    update: (channel, messageId, card) => poster.update(channel, messageId, card),
    find: (message, since) => poster.find(message, since),
    start: () => socket?.start(),
    async stop() {
      await socket?.stop();
      await listeners.pending.settled();
    },
    check: () => checkSlack(client, settings, context),
  };
}
