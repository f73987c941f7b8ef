// What each page and the picture cost with 50,000 circuits and five years of maintenance.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LOCAL_CHANNEL } from "../../adapters/console/chat.js";
import { localPerson } from "../../adapters/console/local-person.js";
import { createWeb } from "../../adapters/web/index.js";
import { doorOf } from "../../app/features/web.js";
import { createHttpApp, listen } from "../../app/http.js";
import { createDispatcher } from "../../src/commands/dispatch.js";
import { timeline } from "../../src/commands/timeline.js";
import { databaseSettingsFor, dropDatabases, openFolder } from "./support/database.js";
import { storeLargeNetwork } from "./support/large-network.js";
import { reportCost } from "./support/measure.js";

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

const folder = mkdtempSync(join(tmpdir(), "maintbot-bench-"));
await storeLargeNetwork(folder);
const runtime = await openFolder(folder, await databaseSettingsFor(folder));
const { core } = runtime;
const door = doorOf(runtime);
const { router } = createWeb(core, door);
const server = await listen(
  createHttpApp(core, router ? [router] : [], () => true),
  { host: "127.0.0.1", port: 0 },
);
try {
  await door.open(server.url);
  const link = await door.linkTo("", ASKER, "Europe/Berlin");
  const [cookie = ""] = (await fetch(link?.url ?? "", { redirect: "manual" })).headers.getSetCookie();
  for (const path of PATHS) {
    await reportCost(`/web/${path}`, async () => {
      const response = await fetch(`${server.url}/web/${path}`, { headers: { cookie, connection: "close" } });
      if (!response.ok) throw new Error(`/web/${path} gave ${response.status}.`);
      return (await response.arrayBuffer()).byteLength;
    });
  }
  const dispatch = createDispatcher(core, [timeline], "admin");
  for (const text of ["timeline", "timeline all"]) {
    await reportCost(text, async () => {
      const answer = await dispatch({ ...ASKER, via: "command", prefix: "", text });
      if (answer.kind !== "card" || !answer.card.image) throw new Error("The timeline has no picture.");
      return answer.card.image.png.length;
    });
  }
} finally {
  await server.close();
  await runtime.close();
  await dropDatabases();
  rmSync(folder, { recursive: true });
}
