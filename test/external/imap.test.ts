import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openImap } from "../../adapters/imap/index.js";
import { imapSettings } from "../../adapters/imap/settings.js";
import { notice, openReader, oversize, startReader } from "../mail/reading.js";
import { sendJson, startGoogleLogin, startMicrosoftLogin } from "../mail/tokens.js";
import { DAY } from "../support/notices.js";
import { eventually, freePort, scratchFolder, serveOnLoopback } from "../support/scratch.js";
import { makeCertificate, startDovecot, USER } from "./dovecot.js";

const NEVER = { pollEvery: DAY };
const daysAgo = (days) => Date.now() / 1000 - days * DAY;
const holds = (reader, ids) => eventually(async () => expect(await reader.stored()).toEqual(ids));
const isHealthy = (reader) => eventually(async () => expect((await reader.health())?.failures).toBe(0));
const doctor = async (source) => (await openReader(source)).doctor();

test("looks back by the time of receipt, sees new mail through IDLE, and changes nothing", async () => {
  const dovecot = await startDovecot();
  await dovecot.deliver(notice("RECENT", { sent: daysAgo(900) }), { received: daysAgo(8) });
  await dovecot.deliver(notice("TOO-OLD"), { received: daysAgo(12) });
  const reader = await startReader({ ...dovecot.source, lookBack: "10d" }, NEVER);
  await isHealthy(reader);
  expect(await reader.stored()).toEqual(["RECENT"]);
  await dovecot.deliver(notice("NEW"));
  await dovecot.deliver(notice("FILED-LATE"), { received: daysAgo(100) });
  await holds(reader, ["RECENT", "NEW", "FILED-LATE"]);

  const [{ raw }] = await reader.core.db.noticeContent.findMany({ orderBy: { noticeId: "desc" } });
  expect(Buffer.from(raw).toString()).toBe(notice("FILED-LATE"));
  const status = await dovecot.asUser((client) =>
    client.status("INBOX", { messages: true, unseen: true, recent: true }),
  );
  expect(status).toMatchObject({ messages: 4, unseen: 4, recent: 4 });
});

test("without IDLE it polls, and after a stop it goes on where it was", async () => {
  const dovecot = await startDovecot({ extra: "imap_capability = IMAP4rev1" });
  const reader = await startReader(dovecot.source);
  expect(await reader.doctor()).toContain("no IDLE");
  await isHealthy(reader);
  await dovecot.deliver(notice("A"));
  await holds(reader, ["A"]);
  await reader.watcher.stop();
  await dovecot.deliver(notice("B"));
  reader.watcher.start();
  await holds(reader, ["A", "B"]);
  expect(reader.log.text).not.toContain("Stored before");
});

test("a connection that the server ends is made again without waiting for a poll", async () => {
  const dovecot = await startDovecot();
  const reader = await startReader(dovecot.source, NEVER);
  await isHealthy(reader);
  // The first was the check that the server is up.
  await eventually(() => expect(dovecot.log().match(/Login: user/g)).toHaveLength(2));
  dovecot.hangUp();
  await dovecot.deliver(notice("A"));
  await holds(reader, ["A"]);
});

test("an outage is told once, and so is its end", async () => {
  const dovecot = await startDovecot();
  const reader = await startReader(dovecot.source);
  await isHealthy(reader);
  await dovecot.stop();
  await eventually(async () => expect((await reader.health()).failures).toBeGreaterThan(3));
  await dovecot.start();
  await dovecot.deliver(notice("A"));
  await holds(reader, ["A"]);
  await isHealthy(reader);
  expect(await reader.toldAdmins()).toEqual([
    expect.stringMatching(/keeps failing.*ECONNREFUSED/s),
    expect.stringContaining("working again"),
  ]);
});

test("a folder that is made again, with its UIDs starting over, loses and repeats nothing", async () => {
  const dovecot = await startDovecot();
  const folder = "Störungen";
  const fill = async (ids) => {
    await dovecot.asUser((client) => client.mailboxCreate(folder));
    for (const id of ids) await dovecot.deliver(notice(id), { folder });
  };
  await fill(["A", "B", "C"]);
  const reader = await startReader({ ...dovecot.source, folder });
  await isHealthy(reader);
  await dovecot.asUser((client) => client.mailboxDelete(folder));
  await fill(["D", "A"]);
  await holds(reader, ["A", "B", "C", "D"]);
});

test("a mail that is too large, or that the server cannot read, holds nothing up", async () => {
  const dovecot = await startDovecot();
  await dovecot.deliver(notice("LOCKED"));
  const [locked] = ["new", "cur"].flatMap((part) =>
    readdirSync(join(dovecot.maildir, part)).map((name) => join(dovecot.maildir, part, name)),
  );
  await dovecot.deliver(oversize("HUGE"));
  await dovecot.deliver(notice("A"));
  chmodSync(locked, 0);
  const reader = await startReader(dovecot.source);
  await holds(reader, ["A"]);
  await eventually(async () =>
    expect(await reader.toldAdmins()).toEqual([
      expect.stringMatching(/"Planned maintenance HUGE" from noc@example.net is over the limit/),
      expect.stringMatching(/keeps failing.*1 mail could not be stored.*UID 1/s),
    ]),
  );
  chmodSync(locked, 0o600);
  await holds(reader, ["A", "LOCKED"]);
  await isHealthy(reader);
});

test("a mail that is deleted after the listing is known to be gone", async () => {
  const dovecot = await startDovecot();
  for (const id of ["GONE", "A"]) await dovecot.deliver(notice(id));
  const done = new AbortController();
  onTestFinished(() => done.abort());
  const source = openImap(imapSettings.parse(dovecot.source), { signal: done.signal, wake: () => undefined });
  const { mails } = await source.list(null, daysAgo(2));
  await dovecot.asUser(async (client) => {
    await client.mailboxOpen("INBOX");
    await client.messageDelete("1");
  });
  expect(await source.fetch(mails[0].id)).toBeNull();
  expect(String(await source.fetch(mails[1].id))).toBe(notice("A"));
});

test("TLS and STARTTLS work, and only with a certificate that is trusted", async () => {
  const { source, tlsPort, certificate } = await startDovecot({ tls: true });
  for (const secured of [{ security: "tls", port: tlsPort }, { security: "starttls" }]) {
    expect(await doctor({ ...source, ...secured, caFile: certificate })).toBe(
      `ok: Signed in to 127.0.0.1 as ${USER}. INBOX holds 0 mails.`,
    );
    expect(await doctor({ ...source, ...secured })).toMatch(/^fault: .*self-signed.*set caFile/);
  }
});

test("doctor says what to mend, and no password goes to a server that lacks STARTTLS", async () => {
  const { source, log } = await startDovecot();
  expect(await doctor({ ...source, security: "starttls" })).toMatch(/^fault: .*STARTTLS.*security suits the port/);
  await eventually(() => expect(log()).toContain("no auth attempts"));
  expect(log().match(/Login: user/g)).toHaveLength(1);
  expect(await doctor({ ...source, security: "tls" })).toMatch(/^fault: .*security suits the port/);
  expect(await doctor({ ...source, password: "wrong-password" })).toMatch(/^fault: .*refused.*Check user and password/);
  expect(await doctor({ ...source, folder: "INBOKS" })).toBe(
    'fault: The mailbox has no folder "INBOKS". Did you mean "INBOX"?',
  );
  expect(await doctor({ ...source, port: await freePort() })).toMatch(/^fault: .*ECONNREFUSED.*Check host and port/);
  expect(await doctor({ ...source, security: "tls", caFile: "missing.pem" })).toMatch(/^fault: caFile cannot be read/);
});

test.each([
  [
    "Microsoft, with a certificate",
    "https://outlook.office365.com/.default",
    async () => {
      const certificateFile = makeCertificate(scratchFolder());
      const login = await startMicrosoftLogin({ certificate: readFileSync(certificateFile) });
      return [login, { microsoft: { ...login.settings, clientSecret: undefined, certificateFile } }];
    },
  ],
  [
    "Google",
    "https://mail.google.com/",
    async (scope) => {
      const login = await startGoogleLogin(USER, scope);
      return [login, { google: login.serviceAccount }];
    },
  ],
])("OAuth2 through %s takes a new token for each connection", async (_vendor, scope, startLogin) => {
  const [login, signIn] = await startLogin(scope);
  let accepts = true;
  const tokenInfo = await serveOnLoopback((request, _body, response) =>
    accepts && login.live.get(request.url.slice(1))?.scope === scope
      ? sendJson(response, 200, { email: USER })
      : sendJson(response, 401, { error: "invalid_token" }),
  );
  const dovecot = await startDovecot({ tokenInfoUrl: `${tokenInfo.url}/` });
  const reader = await startReader({ ...dovecot.source, password: undefined, ...signIn });
  await dovecot.deliver(notice("A"));
  await holds(reader, ["A"]);
  login.expireAll();
  await dovecot.stop();
  await dovecot.start();
  await dovecot.deliver(notice("B"));
  await holds(reader, ["A", "B"]);
  accepts = false;
  expect(await reader.doctor()).toMatch(/^fault: .*refused.*(IMAP\.AccessAsApp|scope https:)/);
  expect(reader.log.text).not.toContain("token-");
});
