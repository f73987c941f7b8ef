// What each page and the picture cost with 50,000 circuits and five years of maintenance.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LOCAL_CHANNEL } from "../../adapters/console/chat.js";
import { localPerson } from "../../adapters/console/local-person.js";
import { createWeb } from "../../adapters/web/index.js";
import { doorOf } from "../../app/features/web.js";
import { createHttpApp, listen } from "../../app/http.js";
import { openRuntime, processSurroundings } from "../../app/runtime.js";
import { loadSettings } from "../../app/settings/load.js";
import { createDispatcher } from "../../src/commands/dispatch.js";
import { timeline } from "../../src/commands/timeline.js";
import { storeLargeNetwork } from "./support/large-network.js";
import { cpuMilliseconds, median } from "./support/measure.js";

const ROUNDS = 5;
const ASKER = { caller: localPerson(), channel: LOCAL_CHANNEL };
const PATHS = [
  "",
  "?range=all",
  "?site=Hub+3",
  "maintenances/99950",
  "circuits",
  "circuits?sort=site&page=500",
  "circuits?q=edge4242",
  "circuits?sort=next",
  "circuits/25000",
  "circuits.csv",
  "review",
];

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
  await storeLargeNetwork(core, folder);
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
