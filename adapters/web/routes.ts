import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { Router, type ErrorRequestHandler, type Request, type RequestHandler, type Response } from "express";
import { moment, type Core } from "../../src/core.js";
import { UserError } from "../../src/errors.js";
import { noticeLabel } from "../../src/maintenance/notices.js";
import { ASSETS } from "./assets.js";
import { Catalogue } from "./catalogue.js";
import { circuitsCsv } from "./circuits-csv.js";
import type { WebDoor } from "./door.js";
import { framed, problemPage } from "./frame.js";
import { guard, showSignedOut, visitOf } from "./guard.js";
import { SANDBOX_HEADERS } from "./headers.js";
import { allNextWork } from "./next-work.js";
import { extensionOf, rawNotice, sandboxedPart } from "./original.js";
import { circuitPage } from "./pages/circuit.js";
import { chosenCircuits, circuitsPage } from "./pages/circuits.js";
import { maintenancePage } from "./pages/maintenance.js";
import { noticePage } from "./pages/notice.js";
import { reviewPage } from "./pages/review.js";
import { timelinePage } from "./pages/timeline.js";
import { endSession } from "./session.js";
import { NotFound, rowId, type Page, type Visit } from "./visit.js";

function page(build: (visit: Visit, params: Request["params"]) => Promise<Page>): RequestHandler {
  return async ({ params }, response) => {
    const visit = visitOf(response);
    response.send(await framed(visit, await build(visit, params)));
  };
}

async function showProblem(response: Response, status: number, title: string, message: string): Promise<void> {
  const visit = visitOf(response);
  response.status(status).send(await framed(visit, problemPage(visit, title, message)));
}

const onMistake: ErrorRequestHandler = async (error: unknown, _request, response, next) => {
  if (error instanceof NotFound) await showProblem(response, 404, "Not found", error.message);
  else if (error instanceof UserError) await showProblem(response, 400, "That cannot be shown", error.message);
  else next(error);
};

export function pageRoutes(core: Core, door: WebDoor): Router {
  const catalogue = new Catalogue(core.db);
  const router = Router().use(guard(core, door));
  for (const { name, content } of Object.values(ASSETS)) {
    router.get(`/assets/${name}`, (_request, response) => {
      response.set("Cache-Control", "private, max-age=31536000, immutable").type(name).send(content);
    });
  }
  router.get("/", page(timelinePage));
  router.get("/review", page(reviewPage));
  router.get(
    "/maintenances/:id",
    page((visit, { id }) => maintenancePage(visit, rowId(id, "maintenance"))),
  );
  router.get(
    "/circuits",
    page((visit) => circuitsPage(visit, catalogue)),
  );
  router.get(
    "/circuits/:id",
    page((visit, { id }) => circuitPage(visit, rowId(id, "circuit"))),
  );
  router.get("/circuits.csv", async (_request, response) => {
    const csv = circuitsCsv(await chosenCircuits(visitOf(response), catalogue), await allNextWork(moment(core)));
    await pipeline(Readable.from(csv), response.attachment("circuits.csv")).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "ERR_STREAM_PREMATURE_CLOSE") throw error;
    });
  });
  router.get(
    "/notices/:id",
    page((visit, { id }) => noticePage(visit, rowId(id, "notice"))),
  );
  router.get("/notices/:id/parts/:part", async ({ params }, response) => {
    const html = await sandboxedPart(core.db, rowId(params.id, "notice"), rowId(params.part, "part"));
    response.set(SANDBOX_HEADERS).send(html);
  });
  router.get("/notices/:id/original", async ({ params }, response) => {
    const id = rowId(params.id, "notice");
    const raw = await rawNotice(core.db, id);
    response
      .attachment(`${noticeLabel(id)}.${extensionOf(raw)}`)
      .type("application/octet-stream")
      .send(Buffer.from(raw));
  });
  router.post("/sign-out", (_request, response) => {
    endSession(door, response);
    showSignedOut(response, 200, "You are signed out");
  });
  router.use(async ({ method }, response) => {
    if (method === "GET" || method === "HEAD") throw new NotFound("There is no such page.");
    await showProblem(
      response.set("Allow", "GET, HEAD"),
      405,
      "These pages only show",
      "To change anything, use chat.",
    );
  });
  return router.use(onMistake);
}
