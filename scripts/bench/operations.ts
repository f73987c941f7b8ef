// What the API, the metrics and the calendar cost in a large network, and how long they keep other requests waiting.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LOCAL_CHANNEL } from "../../adapters/console/chat.js";
import { localPerson } from "../../adapters/console/local-person.js";
import { operationsFeature } from "../../app/features/operations.js";
import { createHttpApp, listen } from "../../app/http.js";
import { createFeed } from "../../src/calendar/feeds.js";
import { createDispatcher } from "../../src/commands/dispatch.js";
import { moment } from "../../src/core.js";
import { databaseSettingsFor, dropDatabases, openFolder } from "./support/database.js";
import { storeLargeNetwork } from "./support/large-network.js";
import { reportCost } from "./support/measure.js";

const TOKEN = "a-token-for-the-benchmark";
const LISTS = [
  "maintenances",
  "maintenances?open=true",
  "maintenances?provider=carrier7",
  "maintenances?site=Site+4242",
  "maintenances?tag=none",
  "maintenances?circuit=WAVE-104242-EU",
  "maintenances?status=CANCELLED",
  "maintenances/carrier0/M-0",
  "circuits",
  "circuits?device=edge7",
  "risks",
  "risks?name=Site+4242",
];

function report(name: string, url: string): Promise<void> {
  return reportCost(name, async () => {
    const response = await fetch(url, { headers: { authorization: `Bearer ${TOKEN}`, connection: "close" } });
    if (!response.ok) throw new Error(`${name} gave ${response.status}.`);
    return (await response.arrayBuffer()).byteLength;
  });
}

const folder = mkdtempSync(join(tmpdir(), "maintbot-bench-"));
await storeLargeNetwork(folder);
const api = { tokens: [{ name: "bench", token: TOKEN }] };
const runtime = await openFolder(folder, { api, ...(await databaseSettingsFor(folder)) });
const { core } = runtime;
const services = (await operationsFeature(runtime).services?.(createDispatcher(core, []))) ?? [];
const routers = services.flatMap(({ router }) => router ?? []);
const server = await listen(
  createHttpApp(core, routers, () => true),
  { host: "127.0.0.1", port: 0 },
);
try {
  for (const path of [...LISTS.map((list) => `/api/v1/${list}`), "/metrics"]) await report(path, server.url + path);
  const { token } = await createFeed(moment(core), LOCAL_CHANNEL, localPerson());
  await report("a calendar of all work", `${server.url}/calendar/${token}.ics`);
} finally {
  await server.close();
  await runtime.close();
  await dropDatabases();
  rmSync(folder, { recursive: true });
}
