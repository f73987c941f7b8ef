import type { Metrics } from "../../adapters/metrics/index.js";
import type { Service } from "../../adapters/service.js";
import { calendarCommand } from "../../src/commands/calendar.js";
import type { Command } from "../../src/commands/command.js";
import { COMMANDS } from "../../src/commands/index.js";
import type { Runtime } from "../runtime.js";
import { localUrl } from "../settings/http.js";
import type { Feature } from "./feature.js";

export function operationsFeature({ core, settings, fetch }: Runtime): Feature {
  const { http, api, alertmanager, webhooks } = settings;
  const { publicUrl } = http;
  // A command that is run beside the server has only the settings to go by.
  let listensAt = localUrl(http);
  let metrics: Metrics | undefined;

  const timed = (command: Command): Command => ({
    ...command,
    run(call) {
      const began = performance.now();
      return command.run(call).finally(() => metrics?.commandTook(command.name, (performance.now() - began) / 1000));
    },
  });

  async function services(): Promise<Service[]> {
    const { createApi } = await import("../../adapters/api/index.js");
    const { calendarRouter } = await import("../../adapters/calendar/index.js");
    const { createWebhooks } = await import("../../adapters/webhooks/index.js");
    const { createAlertmanager } = await import("../../adapters/alertmanager/index.js");
    metrics = (await import("../../adapters/metrics/index.js")).createMetrics(core, api);
    return [
      createApi(core, api, { commands: COMMANDS.map(timed), publicUrl }),
      metrics,
      { name: "calendar", router: calendarRouter(core), start: ({ url }) => void (listensAt = url) },
      createWebhooks(core, webhooks, fetch),
      createAlertmanager(core, alertmanager, fetch),
    ];
  }

  const calendar = calendarCommand(() => ({ url: publicUrl ?? listensAt, isPublic: publicUrl !== undefined }));
  return { commands: [calendar], decorate: timed, services };
}
