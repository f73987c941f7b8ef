import { z } from "zod";
import type { Command } from "../../src/commands/command.js";
import type { Core } from "../../src/core.js";
import { count } from "../../src/text.js";
import type { Finding, Service } from "../service.js";
import { getCircuit, listCircuits } from "./circuits.js";
import { guard } from "./guard.js";
import { listMaintenances } from "./maintenance-list.js";
import { maintenanceWrites } from "./maintenance-writes.js";
import { getMaintenance } from "./maintenance.js";
import { getNotice, getRawNotice, listNotices, postNotice } from "./notices.js";
import { openApiDocument } from "./openapi.js";
import { listRisks } from "./risks.js";
import { route, type Route } from "./route.js";
import { apiRouter } from "./router.js";
import type { ApiSettings } from "./settings.js";
import { getTicket, listTickets } from "./tickets.js";

const SAFE_TOKEN_LENGTH = 20;

function check({ tokens }: ApiSettings): Finding[] {
  const weak = tokens.filter(({ token }) => token.length < SAFE_TOKEN_LENGTH);
  const state = tokens.length > 0 ? `open to ${count(tokens.length, "token")}` : "closed, since api.tokens is empty";
  return [
    { level: "ok", text: `The API and /metrics are ${state}.` },
    ...weak.map(({ name }): Finding => ({
      level: "warning",
      text: `The token "${name}" is short enough to guess. Make one with: openssl rand -hex 32`,
    })),
  ];
}

export function createApi(
  core: Core,
  settings: ApiSettings,
  { commands, publicUrl }: { commands: readonly Command[]; publicUrl: string | undefined },
): Service {
  let document: object | undefined;
  const routes: Route[] = [
    listMaintenances,
    getMaintenance,
    ...maintenanceWrites(commands),
    listCircuits,
    getCircuit,
    listRisks,
    listTickets,
    getTicket,
    listNotices,
    postNotice,
    getNotice,
    getRawNotice,
    route({
      id: "getOpenApi",
      method: "get",
      url: "/openapi.json",
      summary: "Gives this document",
      answer: z.looseObject({ openapi: z.string() }),
      handle: () => Promise.resolve({ body: (document ??= openApiDocument(routes, publicUrl)) }),
    }),
  ];
  return {
    name: "api",
    router: apiRouter(core, routes, guard(settings)),
    check: () => Promise.resolve(check(settings)),
  };
}
