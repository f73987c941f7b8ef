import { expect, test } from "vitest";
import { checkSettings } from "../../app/settings/load.js";
import { SECTIONS } from "../../app/settings/schema.js";
import { ledgerOf } from "../../src/mail/progress.js";
import { startBot } from "../support/bot.js";
import { eventually, serveOnLoopback } from "../support/scratch.js";
import { startGmail } from "./fake-gmail.js";
import { startGraph } from "./fake-graph.js";
import { notice, openReader, startReader, storedIds } from "./reading.js";
import { sendJson } from "./tokens.js";

test("the server reads several sources, whatever one of them does, and a restart goes on from there", async () => {
  const [graph, gmail] = [await startGraph(), await startGmail()];
  const silent = await serveOnLoopback(() => undefined);
  for (const box of [graph, gmail]) box.deliver(notice("BOTH"));
  gmail.deliver(notice("GMAIL"));
  const hanging = { ...gmail.source, name: "hanging", label: "Carriers", apiUrl: silent.url };
  const first = await startBot({ mail: [hanging, { ...graph.source, name: "old" }, gmail.source] });
  const sources = async ({ core }) =>
    (await core.db.run.findMany({ where: { name: { startsWith: "mail" } } })).map(({ name }) => name).sort();
  await eventually(async () => expect(await sources(first)).toEqual(["mail:notices@example.net", "mail:old"]));
  expect(await storedIds(first)).toEqual(["BOTH", "GMAIL"]);
  await first.stop();

  graph.deliver(notice("LATER"));
  const second = await startBot({ mail: { ...graph.source, name: "new" } }, { dataDir: first.dataDir });
  await eventually(async () => expect(await sources(second)).toEqual(["mail:new"]));
  expect(await storedIds(second)).toEqual(["BOTH", "GMAIL", "LATER"]);
  expect(graph.downloads).toHaveLength(2);
});

test("the cursor stays until the notice is committed", async () => {
  const box = await startGmail();
  const reader = await startReader(box.source);
  const cursor = async () => (await ledgerOf(reader.core.db, "gmail notices@example.net INBOX").load())?.cursor;
  await eventually(async () => expect(await cursor()).toBe("INBOX 0"));
  const { db } = reader.core;
  await db.$executeRaw`CREATE TRIGGER full BEFORE INSERT ON NoticeContent BEGIN SELECT RAISE(ABORT, 'disk full'); END`;
  box.deliver(notice("A"));
  await eventually(async () => expect((await reader.health()).failures).toBeGreaterThan(1));
  expect([await cursor(), await reader.stored()]).toEqual(["INBOX 0", []]);
  await db.$executeRaw`DROP TRIGGER full`;
  await eventually(async () => expect([await cursor(), await reader.stored()]).toEqual(["INBOX 1", ["A"]]));
});

test("a stop in the middle of a backlog is no failure, and the next start accounts for the rest", async () => {
  const box = await startGraph();
  const ids = ["A", "B", "C", "D"];
  for (const id of ids) box.deliver(notice(id));
  const reader = await openReader(box.source);
  await new Promise((resolve) => {
    box.onDownload = () => box.downloads.length === 2 && resolve(reader.watcher.stop());
    reader.watcher.start();
  });
  expect([await reader.stored(), await reader.health()]).toEqual([["A", "B"], null]);
  box.remove(box.mails[3]);
  reader.watcher.start();
  reader.watcher.start();
  await eventually(async () =>
    expect(await reader.toldAdmins()).toEqual([expect.stringMatching(/maintenance D.*deleted/)]),
  );
  expect(await reader.stored()).toEqual(["A", "B", "C"]);
  expect(box.downloads).toHaveLength(5);
});

test("a secret that a server repeats is kept out of status and the log", async () => {
  const box = await startGraph();
  const { clientSecret } = box.login.settings;
  const echo = await serveOnLoopback((_request, _body, response) =>
    sendJson(response, 400, { error: "invalid_client", error_description: `AADSTS1: ${clientSecret} is wrong.` }),
  );
  const reader = await startReader({ ...box.source, microsoft: { ...box.login.settings, loginUrl: echo.url } });
  await eventually(async () => expect((await reader.health())?.detail).toContain("[secret] is wrong"));
  expect(reader.log.text).not.toContain(clientSecret);
});

const check = (data) => checkSettings({ name: "settings", baseDir: ".", data }, {}, SECTIONS);
const imap = { type: "imap", host: "imap.example.net", user: "noc", password: " pass " };

test("IMAP is encrypted unless the settings say otherwise", () => {
  const read = (changes) => check({ mail: { ...imap, ...changes } }).mail[0];
  expect(read({})).toMatchObject({ port: 993, security: "tls", password: " pass " });
  expect(read({ port: 143 })).toMatchObject({ security: "starttls" });
  expect(read({ security: "starttls" })).toMatchObject({ port: 143 });
});

test.each([
  [{ mail: [{ type: "pop3" }] }, "mail[0].type must be imap, graph or gmail"],
  [{ mail: [{ ...imap, password: undefined }] }, "mail[0] needs one way to sign in"],
  [{ mail: [{ ...imap, host: "imap.example.net:993" }] }, "mail[0].host must be a name or an address alone"],
  [{ mail: [{ ...imap, pasword: "x" }] }, 'Did you mean "password"?'],
  [{ mail: [{ ...imap, lookBack: 7 }] }, "mail[0].lookBack must be a duration"],
  [{ mail: [imap, { ...imap, name: "again" }] }, "mail[1] reads the same folder"],
  [{ mail: [imap, { ...imap, host: "other.example.net" }] }, "mail[1] needs a name of its own"],
  [{ mail: [{ type: "gmail", mailbox: "a", google: { clientId: "b" } }] }, "needs either serviceAccountFile, or"],
  [
    { mail: [{ type: "graph", mailbox: "a", microsoft: { tenantId: "b", clientId: "c" } }] },
    "needs either clientSecret or",
  ],
  [{ trust: { senders: ["Nordlink"] } }, "trust.senders[0] must be an address or a domain"],
  [{ trust: { senders: "example.net", senderHeader: "X-Sender" } }, "trust needs lists"],
])("wrong settings are named: %#", (data, message) => {
  expect(() => check(data)).toThrow(message);
});
