import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { maintbot, spawnMaintbot } from "../support/cli.js";
import { calendar, calendarMail, fromToday } from "../support/notices.js";
import { eventually, scratchFolder } from "../support/scratch.js";

const start = fromToday(5, 2);

async function startServing(folder) {
  writeFileSync(join(folder, "maintbot.yaml"), "http: { port: 0 }\nsubscriptions: [{ channel: 'console:noc' }]");
  const server = spawnMaintbot(folder, ["start"]);
  server.child.stdin.end();
  const url = await eventually(() => /"url":"([^"]+)"/.exec(server.stderr)[1]);
  return Object.assign(server, { url });
}

test("ingest, run, replay and export work with no settings file", async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, "mail", "deeper"), { recursive: true });
  writeFileSync(join(folder, "mail", "deeper", "one.ics"), calendar({ id: "NL-1", start }));
  const entry = (id) => `From noc@example.net Mon Jan  4 10:00:00 2027\n${calendarMail({ id, start })}\n`;
  writeFileSync(join(folder, "mail", "box"), entry("NL-2") + entry("NL-3") + entry("NL-2"));

  expect(await maintbot(folder, ["run", "ack", "--help"])).toMatchObject({
    stdout: expect.stringContaining("maintbot run ack"),
    stderr: expect.stringMatching(/maintbot\.db is empty.*--data/),
  });
  const ingested = await maintbot(folder, ["ingest", "mail", "missing.eml"]);
  expect(ingested).toMatchObject({ code: 1, stderr: "maintbot: missing.eml: there is no such file or folder\n" });
  expect(ingested.stdout).toContain("Notices: 3 read, 1 already stored, 1 not stored.");
  expect(await maintbot(folder, ["run", "note", "NL-1", "Two words"])).toMatchObject({ code: 0, stderr: "" });
  expect(await maintbot(folder, ["run", "show NL-9"])).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringContaining('no maintenance "NL-9"'),
  });
  expect((await maintbot(folder, ["replay"])).stdout).toContain("Read 3 notices again: 0 now read differently");

  const state = JSON.parse(
    (await maintbot(scratchFolder(), ["export"], { env: { MAINTBOT_DATA: join(folder, "data") } })).stdout,
  );
  expect(state).toMatchObject({ notices: Array(3).fill({ outcome: "parsed" }), circuits: [], risks: [] });
  expect(state.maintenances[0]).toMatchObject({
    maintenance_id: "NL-1",
    start,
    circuits: [{ circuit_id: "NL-WAVE-1", impact: "OUTAGE", matched: null }],
    notes: [{ text: "Two words" }],
  });
});

test("the server announces what is ingested beside it, is backed up while it runs, and leaves on SIGTERM", async () => {
  const folder = scratchFolder();
  const server = await startServing(folder);
  for (const route of ["healthz", "readyz"]) expect((await fetch(`${server.url}/${route}`)).status).toBe(200);
  await maintbot(folder, ["ingest", "-"], { input: calendarMail({ start }) });
  await eventually(() => expect(server.stdout).toContain("Outage on NL-WAVE-1"));

  expect((await maintbot(folder, ["backup", "restored/maintbot.db"])).code).toBe(0);
  const [live, restored] = await Promise.all(
    [[], ["--data", "restored"]].map((options) => maintbot(folder, ["export", ...options])),
  );
  expect(restored.stdout).toBe(live.stdout);
  expect(restored.stdout).toContain("NL-100");

  writeFileSync(join(folder, "second.yaml"), `http: { port: ${new URL(server.url).port} }`);
  expect(await maintbot(folder, ["--config", "second.yaml", "serve"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("is in use"),
  });

  server.child.kill("SIGTERM");
  expect(await server.exited).toBe(0);
});

test("init writes a file that doctor accepts, and never replaces one", async () => {
  const folder = scratchFolder();
  expect((await maintbot(folder, ["serve"])).stderr).toContain('"maintbot init" writes one');
  expect((await maintbot(folder, ["init"])).code).toBe(0);
  expect(await maintbot(folder, ["doctor"])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("No chat platform is set up"),
  });
  writeFileSync(join(folder, "maintbot.yaml"), "http: { port: x }");
  expect(await maintbot(folder, ["init"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("exists already"),
  });
  expect(await maintbot(folder, ["serve"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("http.port must be a whole number"),
  });
});

test("the demo shows alerts, works buttons and forms, reports a dropped notice and touches no real data", async () => {
  const [folder, temporary] = [scratchFolder(), scratchFolder()];
  const demo = spawnMaintbot(folder, ["start"], { TMPDIR: temporary, MAINTBOT_DATA: join(folder, "real") });
  const type = async (lines, expected) => {
    demo.child.stdin.write(`${lines.join("\n")}\n`);
    await eventually(() => expect(demo.stdout).toMatch(expected));
  };
  const inbox = await eventually(() => /in the inbox: (.*)/.exec(demo.stdout)[1]);
  expect(demo.stdout).toMatch(/Frankfurt is cut off for 2 h.*\n.*Zayo TTN-0004411/);
  expect(demo.stdout).toContain("Unconfirmed: Outage on TGF-88120");
  await type([/\[(\d+) Acknowledge\]/.exec(demo.stdout)[1]], /card edited.*Acknowledged by/s);
  await type(
    ["schedule", "in 4d", "soon", "C-1", "", "2", "Optics", "2h"],
    /is not a duration.*Scheduled OWN-1\. Degraded/s,
  );

  writeFileSync(join(inbox, "old.eml"), calendarMail({ start: fromToday(-30) }));
  await eventually(() => expect(demo.stdout).toMatch(/old\.eml: read.*\n.*NL-100.*already over, so not announced/));
  const [, moved] = /cp (\S+zayo\S+)/.exec(demo.stdout);
  writeFileSync(join(inbox, "moved.eml"), readFileSync(moved));
  await eventually(() => expect(demo.stdout).toMatch(/Zayo TTN-0004411: rescheduled.*Cleared: Frankfurt/s));

  demo.child.stdin.write("quit\n");
  expect(await demo.exited).toBe(0);
  expect(readdirSync(folder)).toEqual([]);
  expect(existsSync(join(inbox, "..", "processed", "old.eml"))).toBe(true);
});
