import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import express, { type ErrorRequestHandler, type Express, type Router } from "express";
import type { Core } from "../src/core.js";
import { messageOf, UserError } from "../src/errors.js";
import { localUrl } from "./settings/http.js";
import type { Settings } from "./settings/schema.js";

export interface HttpServer {
  /** On this machine, whatever the public address is. */
  url: string;
  close(): Promise<void>;
}

const CLOSING_GRACE_MS = 5000;

export function createHttpApp({ db, logger }: Core, routers: readonly Router[], isReady: () => boolean): Express {
  const app = express().disable("x-powered-by");
  app.get("/healthz", (_request, response) => void response.json({ status: "ok" }));
  app.get("/readyz", async (_request, response) => {
    const reachable = (): Promise<boolean> =>
      db.memo.findFirst().then(
        () => true,
        () => false,
      );
    const status = !isReady() ? "starting or stopping" : (await reachable()) ? "ok" : "the database does not answer";
    response.status(status === "ok" ? 200 : 503).json({ status });
  });
  for (const router of routers) app.use(router);
  app.use((_request, response) => void response.sendStatus(404));
  // Express's own handler would send the stack to the caller.
  const onError: ErrorRequestHandler = (error: { status?: number }, _request, response, next) => {
    const status = error.status && error.status >= 400 && error.status < 500 ? error.status : 500;
    if (status === 500) logger.error({ err: error }, "A request failed");
    if (response.headersSent) next(error);
    else response.sendStatus(status);
  };
  return app.use(onError);
}

export async function listen(app: Express, { host, port }: Settings["http"]): Promise<HttpServer> {
  const server = createServer(app).listen(port, host);
  await once(server, "listening").catch((error: NodeJS.ErrnoException) => {
    if (error.code === "EADDRINUSE")
      throw new UserError(`Port ${port} on ${host} is in use. Stop what holds it, or change http.port.`);
    throw new UserError(
      `maintbot cannot listen on ${host}:${port} (${messageOf(error)}). Change http.host or http.port.`,
    );
  });
  // A proxy keeps an idle connection for a minute, and answers 502 when it reuses one that we have just closed.
  server.keepAliveTimeout = 75_000;
  const bound = server.address() as AddressInfo;
  return {
    url: localUrl({ host: bound.address, port: bound.port }),
    async close() {
      const impatience = setTimeout(() => server.closeAllConnections(), CLOSING_GRACE_MS);
      const sweep = setInterval(() => server.closeIdleConnections(), 50);
      await new Promise((resolve) => server.close(resolve));
      clearTimeout(impatience);
      clearInterval(sweep);
    },
  };
}
