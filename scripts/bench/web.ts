// What each page and the picture cost with 50,000 circuits and five years of maintenance.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LOCAL_CHANNEL } from "../../adapters/console/chat.js";
import { localPerson } from "../../adapters/console/local-person.js";
import { fileSource } from "../../adapters/inventory-file/index.js";
import { createWeb } from "../../adapters/web/index.js";
import { doorOf } from "../../app/features/web.js";
import { createHttpApp, listen } from "../../app/http.js";
import { openRuntime, processSurroundings } from "../../app/runtime.js";
import { loadSettings } from "../../app/settings/load.js";
import { createDispatcher } from "../../src/commands/dispatch.js";
import { timeline } from "../../src/commands/timeline.js";
import { transact, type Core } from "../../src/core.js";
import { syncInventory } from "../../src/inventory/sync/sync.js";
import { recordEdit } from "../../src/maintenance/edits.js";
import { loadMaintenances } from "../../src/maintenance/record.js";
import { json } from "../../src/store/database.js";
import { inTurns } from "../../src/store/batches.js";
import { DAY, HOUR, toDate } from "../../src/time/clock.js";
import { cpuMilliseconds, median } from "./support/measure.js";

const CIRCUITS = 50_000;
const MAINTENANCES = 100_000;
const DAYS = { all: 5 * 365, ahead: 60 };
const ROUNDS = 5;
const ASKER = { caller: localPerson(), channel: LOCAL_CHANNEL };
const PATHS = [
  "",
  "?range=all",
  "?site=Hub+3",
  "maintenances/50",
  "circuits",
  "circuits?sort=site&page=500",
  "circuits?q=edge4242",
  "circuits?sort=next",
  "circuits/25000",
  "circuits.csv",
  "review",
];

const providerOf = (circuit: number): string => `carrier${circuit % 20}`;
const idOf = (circuit: number): string => `WAVE-${100_000 + circuit}-EU`;

/** Each site has two circuits, so that every outage is a risk. */
function inventory(): string {
  const row = (n: number): string =>
    [idOf(n), providerOf(n), `Site ${n >> 1}`, `Hub ${n % 10}`, `edge${n}`, "10G"].join();
  return [
    "circuit_id,provider,site_a,site_z,device,bandwidth",
    ...Array.from({ length: CIRCUITS }, (_, n) => row(n)),
  ].join("\n");
}

/** Copies of one real record, latest first: storing each through the fold would take minutes. */
async function storeMaintenances(core: Core): Promise<void> {
  const identity = { carrier: "model", carrierName: "model", provider: "model", maintenanceId: "M" };
  await transact(core, (at) => recordEdit(at, ASKER.caller, identity, { status: "CONFIRMED" }));
  const [model] = await loadMaintenances(core.db, [1]);
  const now = Math.floor(core.clock());
  for await (const batch of inTurns(
    Array.from({ length: MAINTENANCES }, (_, n) => n),
    2000,
  )) {
    const data = batch.map((n) => {
      const circuit = (n * 7919) % CIRCUITS;
      const carrier = providerOf(circuit);
      const start = now + Math.round((DAYS.ahead - (DAYS.all * n) / MAINTENANCES) * DAY);
      const windows = [{ start, end: start + 4 * HOUR, backup: false }];
      const circuits = [{ id: idOf(circuit), impact: "OUTAGE" }];
      const state = json({
        ...model?.state,
        carrier,
        carrierName: carrier,
        provider: carrier,
        maintenanceId: `M-${n}`,
        windows,
        circuits,
      });
      const [from, until] = [toDate(start), toDate(start + 4 * HOUR)];
      return { carrier, key: `m-${n}`, state, createdAt: from, changedAt: from, from, until };
    });
    await core.db.maintenance.createMany({ data });
  }
}

/** @param work Gives the size of its result in bytes. */
async function report(name: string, work: () => Promise<number>): Promise<void> {
  const costs: number[] = [];
  let bytes = 0;
  while (costs.length <= ROUNDS) costs.push(await cpuMilliseconds(async () => (bytes = await work())));
  const [first = 0, ...later] = costs;
  console.log(
    `  ${name}: ${median(later).toFixed(0)} ms (first ${first.toFixed(0)} ms), ${Math.ceil(bytes / 1024)} KB`,
  );
}

const folder = mkdtempSync(join(tmpdir(), "maintbot-bench-"));
const runtime = await openRuntime(loadSettings(null, {}), folder, processSurroundings());
const { core } = runtime;
const door = doorOf(runtime);
const { router } = createWeb(core, door);
const server = await listen(
  createHttpApp(core, router ? [router] : [], () => true),
  { host: "127.0.0.1", port: 0 },
);
try {
  await storeMaintenances(core);
  writeFileSync(join(folder, "circuits.csv"), inventory());
  await syncInventory(core, fileSource(join(folder, "circuits.csv")));
  await door.open(server.url);
  const link = await door.linkTo("", ASKER, "Europe/Berlin");
  const [cookie = ""] = (await fetch(link?.url ?? "", { redirect: "manual" })).headers.getSetCookie();
  for (const path of PATHS) {
    await report(`/web/${path}`, async () => {
      const response = await fetch(`${server.url}/web/${path}`, { headers: { cookie, connection: "close" } });
      if (!response.ok) throw new Error(`/web/${path} gave ${response.status}.`);
      return (await response.arrayBuffer()).byteLength;
    });
  }
  const dispatch = createDispatcher(core, [timeline], "admin");
  await report("the timeline command", async () => {
    const answer = await dispatch({ ...ASKER, via: "command", prefix: "", text: "timeline" });
    if (answer.kind !== "card" || !answer.card.image) throw new Error("The timeline has no picture.");
    return answer.card.image.png.length;
  });
} finally {
  await server.close();
  await runtime.close();
  rmSync(folder, { recursive: true });
}
