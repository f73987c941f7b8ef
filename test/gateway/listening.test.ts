import { generateKeyPairSync, sign, verify } from "node:crypto";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadFeatures, servicesOf } from "../../app/features/index.js";
import { ingestNotice } from "../../src/maintenance/ingest.js";
import { replay } from "../../src/maintenance/replay.js";
import { startBot } from "../support/bot.js";
import { fromToday } from "../support/notices.js";
import { eventually, scratchFolder } from "../support/scratch.js";
import { openTeam } from "../support/team.js";
import { envelope, startGateway } from "./equinix.js";

const iso = (seconds) => new Date(seconds * 1000).toISOString();
const WORK = {
  ServicerId: "5-300000000017",
  State: "CONFIRMED",
  StartDateTime: iso(fromToday(9, 2)),
  EndDateTime: iso(fromToday(9, 6)),
};
const subscriptions = [
  { channel: "console:noc", digest: "off" },
  { channel: "console:zayo", providers: "Zayo", digest: "off" },
];

async function listening(settings) {
  const gateway = await startGateway(settings);
  return {
    gateway,
    bus: gateway.bus,
    bot: await startBot({ desks: gateway.desks, subscriptions, adminChannel: "console:admins" }),
  };
}

const settled = (bus, amount) => eventually(() => expect(bus.completed.length + bus.deadLetters.length).toBe(amount));

async function doctor(desks) {
  const { runtime } = await openTeam({ desks });
  return (await servicesOf(await loadFeatures(runtime), null))
    .find(({ name }) => name === "desks.equinixGateway")
    .check();
}

test("a message and Equinix's mail about the same ticket make one maintenance", async () => {
  const { gateway, bus, bot } = await listening();
  const folder = new URL("../fixtures/carriers/", import.meta.url);
  const [fixture] = readdirSync(folder, { recursive: true })
    .filter((name) => /^equinix.*\.eml$/.test(name))
    .sort();
  const { maintenances } = await ingestNotice(bot.core, readFileSync(new URL(fixture, folder)), "test");
  const { maintenanceId, circuits, stamp } = maintenances[0].maintenance.state;
  gateway.notify(
    "Network.Maintenance",
    { ServicerId: maintenanceId, State: "CANCELLED", Assets: [] },
    { CreationTimeUTC: iso(stamp + 60) },
  );
  await settled(bus, 1);
  expect(circuits).not.toEqual([]);
  expect(await bot.core.db.maintenance.findMany()).toMatchObject([{ state: { status: "CANCELLED", circuits } }]);
});

test("an incident is announced once to the channels that follow Equinix, and a repeated Task.Id is dropped", async () => {
  const { gateway, bus, bot } = await listening();
  const incident = {
    ServicerId: "5-9",
    State: "IN-PROCESS",
    Description: "Cooling failure",
    StartDateTime: "2027-01-04T09:00:00Z",
    EndDateTime: "",
  };
  for (const asString of [true, false]) {
    gateway.notify("DataCenter.Incident", incident, { Id: "incident", asString });
    gateway.notify("Network.Maintenance", WORK, { Id: "work", asString });
  }
  gateway.notify("DataCenter.Incident", { ...incident, State: "COMPLETED", EndDateTime: "2027-01-04T09:40:00Z" });
  await settled(bus, 5);
  await eventually(() =>
    expect(bot.terminal.text).toMatch(/Since .*09:00 UTC.*Cooling failure.*incident 5-9 is over.*09:00–09:40 UTC/s),
  );
  await eventually(() => expect(bot.terminal.text).toContain("Equinix 5-300000000017"));
  expect(bot.terminal.text.match(/incident 5-9/g)).toHaveLength(2);
  expect(bot.terminal.text).not.toContain("#zayo");
  expect(await bot.core.db.notice.count()).toBe(3);
});

test("a malformed message is kept and dead-lettered, and stops nothing", async () => {
  const { gateway, bus, bot } = await listening();
  for (const content of ["not JSON", '{"Task":"{"}', envelope("Network.Maintenance", {})]) bus.put("outgoing", content);
  gateway.notify("Network.Maintenance", WORK);
  await settled(bus, 4);
  expect(bus.deadLetters.map(({ reason }) => reason)).toEqual(
    [/not valid JSON/, /Task is not valid JSON/, /no ServicerId/].map((words) => expect.stringMatching(words)),
  );
  const notices = await bot.core.db.notice.findMany({ include: { content: true }, orderBy: { id: "asc" } });
  expect(notices.map(({ outcome }) => outcome)).toEqual(["failed", "failed", "failed", "parsed"]);
  expect(Buffer.from(notices[0].content.raw).toString()).toBe("not JSON");
});

test("a message is settled only once it is committed, also across a lost connection", async () => {
  const { gateway, bus, bot } = await listening();
  const { db } = bot.core;
  await db.$executeRawUnsafe('ALTER TABLE "NoticeContent" RENAME TO "Away"');
  gateway.notify("Network.Maintenance", WORK);
  await eventually(() => expect(bot.log.text.match(/could not be stored/g).length).toBeGreaterThan(1));
  expect([bus.completed, bus.deadLetters, bus.deliveries]).toEqual([[], [], 1]);
  bus.disconnect();
  await db.$executeRawUnsafe('ALTER TABLE "Away" RENAME TO "NoticeContent"');
  await settled(bus, 1);
  expect([bus.completed.length, await db.notice.count()]).toEqual([1, 1]);
});

function keyFiles(type, options) {
  const folder = scratchFolder();
  const [ours, theirs] = [generateKeyPairSync(type, options), generateKeyPairSync(type, options)];
  const files = { privateKeyFile: join(folder, "ours.pem"), publicKeyFile: join(folder, "theirs.pem") };
  writeFileSync(files.privateKeyFile, ours.privateKey.export({ type: "pkcs8", format: "pem" }));
  writeFileSync(files.publicKeyFile, theirs.publicKey.export({ type: "spki", format: "pem" }));
  return { ours, theirs, files };
}

test.each([
  ["rsa-sha256", "rsa", { modulusLength: 2048 }, "sha256"],
  ["ecdsa-sha256", "ec", { namedCurve: "P-256" }, "sha256"],
  ["ed25519", "ed25519", {}, null],
])(
  "with %s keys, what is sent is signed and what is received is verified",
  async (signatureAlgorithm, type, options, hash) => {
    const { ours, theirs, files } = keyFiles(type, options);
    const signer =
      ({ privateKey }) =>
      (task) =>
        sign(hash, Buffer.from(task), privateKey).toString("base64");
    const gateway = await startGateway({ ...files, signatureAlgorithm, sign: signer(theirs) });
    expect(await doctor(gateway.desks)).toMatchObject([{ level: "ok" }, { text: "Equinix answered an Echo." }]);
    const { Task, Signature } = gateway.requests[0].sent;
    expect(verify(hash, Buffer.from(Task), ours.publicKey, Buffer.from(Signature, "base64"))).toBe(true);

    const bot = await startBot({ desks: gateway.desks, adminChannel: "console:admins" });
    gateway.notify("Network.Maintenance", WORK, { asString: false });
    for (const forger of [signer(ours), () => ""])
      gateway.notify("Network.Maintenance", { ...WORK, State: "CANCELLED" }, { sign: forger });
    await settled(gateway.bus, 4);
    expect(gateway.bus.deadLetters).toHaveLength(2);
    await eventually(() => expect(bot.terminal.text).toContain("signature does not match"));
    await replay(bot.core, () => undefined);
    expect(await bot.core.db.maintenance.findMany()).toMatchObject([{ state: { status: "CONFIRMED", claim: null } }]);
  },
);

test("doctor takes no message from the queue, since ten such deliveries would dead-letter it", async () => {
  const gateway = await startGateway();
  gateway.notify("Network.Maintenance", WORK);
  expect(await doctor(gateway.desks)).toMatchObject([{ level: "ok" }, { level: "ok" }]);
  expect(gateway.bus.deliveries).toBe(0);
  const bot = await startBot({ desks: gateway.desks });
  await eventually(async () => expect(await bot.core.db.maintenance.count()).toBe(1));
});

test("a key of another type stops the start", async () => {
  const { desks } = await startGateway(keyFiles("ed25519", {}).files);
  await expect(startBot({ desks })).rejects.toThrow(
    "privateKeyFile must name an unencrypted key in PEM form: its type is ed25519",
  );
});

test("doctor names a missing queue, a refused key and an Echo without an answer", async () => {
  const gateway = await startGateway();
  const faultWith = async (changes) =>
    (await doctor({ equinixGateway: { ...gateway.desks.equinixGateway, ...changes } })).at(-1);
  expect(await faultWith({ queue: "absent" })).toEqual({
    level: "fault",
    text: expect.stringContaining("could not be found"),
  });
  expect((await faultWith({ connectionString: `${gateway.bus.connectionString};EntityPath=outgoing` })).text).toBe(
    "The queue incoming cannot be reached: its connection string is for the queue outgoing. Check orders.connectionString and orders.queue.",
  );
  gateway.next = "silence";
  expect(await faultWith({ timeout: "5s" })).toEqual({
    level: "fault",
    text: expect.stringContaining("1 October 2025"),
  });
  gateway.bus.refusesKey = true;
  expect(await faultWith({})).toEqual({ level: "fault", text: expect.stringContaining("InvalidSignature") });
});
