// From a notice's arrival to its alert reaching Slack, and the memory of an idle server with all three platforms.
import { once } from "node:events";
import { mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { sampleNotices } from "../../app/demo/samples.js";
import { dropDatabases } from "./support/database.js";
import { percentile, reportRatio } from "./support/measure.js";
import { API_TOKEN, residentMegabytes, serve } from "./support/server.js";

const NOTICES = 40;
/** More than Slack's pace, which would otherwise be what is measured. */
const GAP_MS = 1100;
const IDLE_MS = 30_000;
const GUID = "00000000-0000-4000-8000-000000000000";

const folder = mkdtempSync(join(tmpdir(), "maintbot-bench-"));
const server = await serve(folder, (url) => ({
  teams: {
    appId: GUID,
    appPassword: "benchmark",
    tenantId: GUID,
    loginUrl: url,
    openIdMetadataUrl: url,
    tokenIssuer: url,
    serviceUrl: url,
  },
  mattermost: { url, botToken: "benchmark", commandToken: "benchmark" },
  subscriptions: [{ channel: "slack:C1", digest: "off" }],
}));

const headers = { authorization: `Bearer ${API_TOKEN}`, "content-type": "message/rfc822" };
const WAYS: Record<string, (mail: string) => unknown> = {
  "the API": (body) => fetch(`${server.url}/api/v1/notices`, { method: "POST", headers, body }),
  "the inbox"(mail) {
    writeFileSync(join(folder, "mail"), mail);
    renameSync(join(folder, "mail"), join(folder, "inbox", "mail.eml"));
  },
};

try {
  await sleep(IDLE_MS);
  reportRatio("idle with all three platforms, resident MB", residentMegabytes(server.child), 250);
  const model = sampleNotices(Date.now() / 1000).first.find(({ fileName }) => fileName.includes("zayo"))?.content ?? "";
  let ticket = 1_000_000;
  for (const [way, deliver] of Object.entries(WAYS)) {
    const delays: number[] = [];
    while (delays.length < NOTICES) {
      // The odd milliseconds keep the notices from falling in step with the server's polling.
      await sleep(GAP_MS + ((delays.length * 37) % 200));
      const [posted, started] = [once(server.slack, "/chat.postMessage"), performance.now()];
      void deliver(model.replace(/TTN-\d+/g, `TTN-${++ticket}`));
      await posted;
      delays.push(performance.now() - started);
    }
    reportRatio(`from ${way} to Slack, 95th percentile in ms`, percentile(delays, 95), 1000);
  }
  await sleep(IDLE_MS);
  reportRatio("idle again, resident MB", residentMegabytes(server.child), 250);
} finally {
  await server.stop();
  await dropDatabases();
  rmSync(folder, { recursive: true });
}
