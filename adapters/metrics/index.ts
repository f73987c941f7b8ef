import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { Router } from "express";
import { Counter, Histogram, Registry } from "prom-client";
import { PLATFORMS, splitId } from "../../src/chat/person.js";
import { moment, type Core } from "../../src/core.js";
import { guard } from "../api/guard.js";
import type { ApiSettings } from "../api/settings.js";
import type { Service } from "../service.js";
import { CircuitStatus } from "./circuits.js";
import { healthText } from "./health.js";

/** Slack gives up on a command after 3 seconds. */
const LATENCY_BUCKETS = [0.025, 0.1, 0.25, 0.5, 1, 3, 10];

export interface Metrics extends Service {
  commandTook(command: string, seconds: number): void;
}

export function createMetrics(core: Core, settings: ApiSettings): Metrics {
  const registry = new Registry();
  const failures = new Counter({
    name: "maintbot_delivery_failures_total",
    help: "Failed attempts at a job, by where it was going.",
    labelNames: ["destination"],
    registers: [registry],
  });
  // increase() misses the first failure of a series that did not start at 0.
  for (const destination of [...PLATFORMS, "webhook", "silences"]) failures.inc({ destination }, 0);
  const latency = new Histogram({
    name: "maintbot_command_duration_seconds",
    help: "How long commands take to work out their answer.",
    labelNames: ["command"],
    buckets: LATENCY_BUCKETS,
    registers: [registry],
  });
  const circuits = new CircuitStatus();

  const router = Router().get("/metrics", ...guard(settings), async (_request, response) => {
    const at = moment(core);
    const parts = [await healthText(at), await registry.metrics(), ...(await circuits.render(at))];
    response.set("Content-Type", registry.contentType);
    // It rejects only when the scraper hangs up.
    await pipeline(Readable.from(parts), response).catch(() => undefined);
  });
  return {
    name: "metrics",
    router,
    onJobFailed: ({ lane }) => failures.inc({ destination: splitId(lane).platform || lane }),
    commandTook: (command, seconds) => latency.observe({ command }, seconds),
  };
}
