import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { sha256 } from "../../src/hash.js";
import { startGraph } from "../mail/fake-graph.js";
import { startSlack } from "../slack/stand-in.js";
import { calendarMail, fromToday, HOUR } from "../support/notices.js";
import { eventually } from "../support/scratch.js";
import { startPostgres } from "../../scripts/scratch-postgres.js";
import { duplicatesIn, inTheEnd, LONG_TEST, replica } from "./processes.js";

const SEED = Number(process.env.FAULT_SEED ?? 2027);
const IDS = ["W1", "W2", "W3", "W4", "W5", "W6"];
const VERSIONS = [1, 2, 3];
const TOKEN = "token-of-the-fault-test";
const START = fromToday(6);

function settingsFor(slack, more = {}) {
  return {
    ...slack.settings,
    subscriptions: [{ channel: slack.channel, digest: "off", reminders: "off" }],
    api: { tokens: [{ name: "test", token: TOKEN, role: "operator" }] },
    ...more,
  };
}

/** Gives whether the server said that it had the notice. */
function postNotice({ url }, body) {
  const headers = { authorization: `Bearer ${TOKEN}`, "content-type": "message/rfc822" };
  return fetch(`${url}/api/v1/notices`, { method: "POST", headers, body }).then(
    ({ ok }) => ok,
    () => false,
  );
}

test.each(["SQLite", "PostgreSQL"])(
  "on %s, kills, outages and a failing chat lose nothing and double nothing",
  { timeout: LONG_TEST },
  async (kind) => {
    const rolls = fc.sample(fc.noBias(fc.nat(999)), { seed: SEED, numRuns: 500 });
    const roll = (below) => rolls.pop() % below;
    const postgres = kind === "PostgreSQL" ? await startPostgres() : null;
    onTestFinished(() => postgres?.remove());
    const slack = await startSlack();
    const settings = settingsFor(slack, postgres ? { database: await postgres.createDatabase() } : {});
    const servers = await Promise.all((postgres ? [1, 2] : [1]).map(() => replica(settings).start()));
    const troubles = [
      "throttled",
      "failed",
      "accepted-but-failed",
      "accepted-but-silent",
      "silent",
      "accepted-but-failed",
    ];
    slack.api.failures.push(...troubles.flatMap((trouble) => [trouble, undefined]));
    slack.api.editFailures.push("failed", undefined, "throttled", "accepted-but-failed");

    const notices = VERSIONS.flatMap((sequence) =>
      IDS.map((id) => calendarMail({ id, sequence, start: START + sequence * HOUR })),
    );
    const streaming = (async () => {
      for (const [index, notice] of notices.entries()) {
        const server = servers[index % servers.length];
        // A sender that gets no answer tries again; one that gets an answer never does.
        if (index % 3 === 0) while (!(await postNotice(server, notice))) await sleep(300);
        else server.drop(`${index}.eml`, notice);
        await sleep(1500);
      }
    })();
    for (const pause of Array.from({ length: 6 }, () => roll(2500))) {
      await sleep(pause);
      const server = servers[roll(servers.length)];
      await server.stop("SIGKILL");
      await server.start();
      if (!postgres || roll(3) > 0) continue;
      await postgres.crash();
      await sleep(roll(2000));
      await postgres.start();
    }
    await postgres?.crash().then(postgres.start);
    await streaming;

    const db = await servers[0].openDatabase();
    await inTheEnd(async () => {
      expect(servers.flatMap((server) => server.waiting())).toEqual([]);
      expect(await db.job.count({ where: { OR: [{ runAt: { lte: new Date() } }, { attempts: { gt: 0 } }] } })).toBe(0);
    });
    expect((await db.notice.findMany()).map(({ hash }) => hash).sort()).toEqual(notices.map(sha256).sort());
    const cards = (await slack.messages()).map(({ text }) => [
      /Nordlink (W\d)/.exec(text)[1],
      /\d\d:00–\d\d:00 UTC/.exec(text)[0],
    ]);
    expect(cards.sort()).toEqual(IDS.map((id) => [id, "03:00–07:00 UTC"]));
    expect(await duplicatesIn(slack, slack.api.channels.noc)).toBe(0);
    expect(slack.api.failures.filter(Boolean).length).toBeLessThanOrEqual(1);
    expect(await Promise.all(servers.map((server) => server.stop("SIGTERM")))).toEqual(servers.map(() => 0));
    for (const secret of [...slack.secrets, TOKEN, "database-password"])
      expect(servers.map(({ log }) => log).join()).not.toContain(secret);
  },
);

test("SIGTERM lets a post under way finish, so that the next start need not look for it", async () => {
  const slack = await startSlack();
  const server = await replica(settingsFor(slack)).start();
  let answer;
  slack.api.overrides["chat.postMessage"] = () => new Promise((resolve) => (answer = resolve));
  server.drop("one.eml", calendarMail({ start: START }));
  await eventually(() => expect(answer).toBeDefined());
  const exited = server.stop("SIGTERM");
  await eventually(() => expect(server.log).toContain("is stopping"));
  answer({ ok: true, ts: "1.000001" });
  expect(await exited).toBe(0);
  expect(await (await server.openDatabase()).post.findMany()).toMatchObject([{ messageId: "1.000001" }]);
});

test(
  "a full disk refuses notices without moving a cursor or a file, and all arrive once there is room",
  { timeout: LONG_TEST },
  async () => {
    const [slack, mailbox] = [await startSlack(), await startGraph()];
    const server = await replica(settingsFor(slack, { mail: { ...mailbox.source, pollEvery: "1s" } })).start();
    const db = await server.openDatabase();
    const progress = async () =>
      JSON.parse((await db.memo.findFirst({ where: { key: { startsWith: "mail" } } })).value).cursor;
    await eventually(async () => expect(await progress()).not.toBeNull());
    const before = await progress();

    // A limit on the size of its files makes this one process's writes fail part-way, as on a full disk.
    const limitFiles = (bytes) => execFileSync("prlimit", [`--pid=${server.run.child.pid}`, `--fsize=${bytes}:`]);
    const room = statSync(join(server.folder, "data", "maintbot.db-wal")).size + 1_000_000;
    limitFiles(room);
    const large = (id) => calendarMail({ id, start: START }) + `${"x".repeat(70)}\r\n`.repeat(room / 60);
    server.drop("file.eml", large("FILE"));
    mailbox.deliver(large("MAIL"));
    expect(await postNotice(server, large("POST"))).toBe(false);
    await eventually(() => expect(server.log).toContain("Left in the inbox"));
    await eventually(() => expect(mailbox.downloads.length).toBeGreaterThan(1));
    expect([server.waiting(), await db.notice.count(), await progress()]).toEqual([["file.eml"], 0, before]);

    limitFiles("unlimited");
    expect(await postNotice(server, large("POST"))).toBe(true);
    await inTheEnd(async () => expect(await slack.messages()).toHaveLength(3));
    expect(await db.$queryRawUnsafe("PRAGMA integrity_check")).toEqual([{ integrity_check: "ok" }]);
  },
);
