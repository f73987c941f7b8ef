import type { Service } from "../../adapters/service.js";
import { ticketCommand } from "../../src/commands/ticket.js";
import { tickets } from "../../src/commands/tickets.js";
import { followHandler } from "../../src/tickets/follow.js";
import { FOLLOW_JOB } from "../../src/tickets/ledger.js";
import { WATCH_JOB, watchHandler } from "../../src/tickets/watch.js";
import type { Runtime } from "../runtime.js";
import { configuredDesks } from "./desks.js";
import type { Feature } from "./feature.js";
import { gatewayDesks } from "./gateway.js";

export async function ticketsFeature(runtime: Runtime): Promise<Feature> {
  const { core } = runtime;
  // The gateway comes first, so that orders go through it when its settings ask for that.
  const sets = [gatewayDesks(runtime), await configuredDesks(runtime)];
  const desks = sets.flatMap((set) => set.desks);
  const jobs: Service = {
    name: "tickets",
    handlers: { [FOLLOW_JOB]: followHandler(core, desks), [WATCH_JOB]: watchHandler(core, desks) },
    watchers: desks.some(({ kinds }) => kinds.some(({ onChange }) => onChange)) ? [WATCH_JOB] : [],
  };
  return {
    commands: [tickets, ticketCommand(desks)],
    services: async () => [
      jobs,
      ...(await Promise.all(sets.map(async (set) => (await set.services?.()) ?? []))).flat(),
    ],
  };
}
