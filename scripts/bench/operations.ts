// What the API, the metrics and the calendar cost in a large network, and how long they keep other requests waiting.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LOCAL_CHANNEL } from "../../adapters/console/chat.js";
import { localPerson } from "../../adapters/console/local-person.js";
import { operationsFeature } from "../../app/features/operations.js";
import { createHttpApp, listen } from "../../app/http.js";
import { openRuntime, processSurroundings } from "../../app/runtime.js";
import { checkSettings } from "../../app/settings/load.js";
import { createFeed } from "../../src/calendar/feeds.js";
import { createDispatcher } from "../../src/commands/dispatch.js";
import { moment } from "../../src/core.js";
import { storeLargeNetwork } from "./support/large-network.js";
import { cpuMilliseconds, median } from "./support/measure.js";

const ROUNDS = 3;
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

/** The most processor time that passes between two turns of the event loop. */
async function longestTurn(work: () => Promise<unknown>): Promise<number> {
  let [longest, done] = [0, false];
  const running = work().finally(() => (done = true));
  while (!done) longest = Math.max(longest, await cpuMilliseconds(() => new Promise(setImmediate)));
  await running;
  return longest;
}

async function report(name: string, url: string): Promise<void> {
  let bytes = 0;
  async function get(): Promise<void> {
    const response = await fetch(url, { headers: { authorization: `Bearer ${TOKEN}`, connection: "close" } });
    if (!response.ok) throw new Error(`${name} gave ${response.status}.`);
    bytes = (await response.arrayBuffer()).byteLength;
  }
  const first = await cpuMilliseconds(get);
  const costs: number[] = [];
  while (costs.length < ROUNDS) costs.push(await cpuMilliseconds(get));
  const [usual, turn] = [median(costs), await longestTurn(get)].map(Math.round);
  console.log(
    `  ${name}: ${usual} ms (first ${Math.round(first)} ms), longest turn ${turn} ms, ${Math.ceil(bytes / 1024)} KB`,
  );
}

const folder = mkdtempSync(join(tmpdir(), "maintbot-bench-"));
const data = { api: { tokens: [{ name: "bench", token: TOKEN }] } };
const runtime = await openRuntime(
  checkSettings({ name: "bench", baseDir: folder, data }, {}, []),
  folder,
  processSurroundings(),
);
const { core } = runtime;
const services = (await operationsFeature(runtime).services?.(createDispatcher(core, []))) ?? [];
const routers = services.flatMap(({ router }) => router ?? []);
const server = await listen(
  createHttpApp(core, routers, () => true),
  { host: "127.0.0.1", port: 0 },
);
try {
  await storeLargeNetwork(core, folder);
  for (const path of [...LISTS.map((list) => `/api/v1/${list}`), "/metrics"]) await report(path, server.url + path);
  const { token } = await createFeed(moment(core), LOCAL_CHANNEL, localPerson());
  await report("a calendar of all work", `${server.url}/calendar/${token}.ics`);
} finally {
  await server.close();
  await runtime.close();
  rmSync(folder, { recursive: true });
}
