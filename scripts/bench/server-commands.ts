// What a person in Slack waits for in a large network: with all the history, a tenth of it, and during a backlog.
import { existsSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { backUpSqlite } from "../../src/store/sqlite/backup.js";
import { Sqlite } from "../../src/store/sqlite/driver.js";
import { databaseFile } from "../../src/store/sqlite/file.js";
import { createBacklog } from "./support/backlog.js";
import { dropDatabases } from "./support/database.js";
import { storeLargeNetwork } from "./support/large-network.js";
import { median, percentile, reportRatio } from "./support/measure.js";
import { serve, type Served } from "./support/server.js";

const ROUNDS = { warmUp: 50, measured: 300 };
/** A thirtieth of Slack's deadline. */
const SLOWEST_MS = 100;
const BACKLOG = 20_000;

/** The newest maintenances are still to come; no two rounds ask about the same one. */
const workOf = (round: number): string => `M-${99_999 - round}`;
const ASKS: Record<string, [ask: (server: Served, round: number) => Promise<string>, expected: string]> = {
  upcoming: [(server) => server.command("upcoming"), "in the next 7 days"],
  show: [(server, round) => server.command(`show ${workOf(round)}`), "Circuits (1)"],
  circuit: [(server, round) => server.command(`circuit WAVE-${100_000 + ((round * 7919) % 50_000)}-EU`), "Site "],
  click: [(server, round) => server.click(`ack ${workOf(round)}`), "Acknowledged"],
};

let round = 0;

/** Milliseconds by request, for each server. The servers take turns, so that they meet the same disturbances. */
async function measure(servers: readonly Served[], rounds: number): Promise<Map<string, number[]>[]> {
  const results = servers.map(() => new Map(Object.keys(ASKS).map((name) => [name, [] as number[]])));
  for (const last = round + rounds; round < last; round++) {
    for (const [name, [ask, expected]] of Object.entries(ASKS)) {
      for (const [index, server] of servers.entries()) {
        const started = performance.now();
        const answer = await ask(server, round);
        results[index]?.get(name)?.push(performance.now() - started);
        if (!answer.includes(expected)) throw new Error(`${name} answered ${answer.slice(0, 300)}`);
      }
    }
  }
  return results;
}

async function untilStatus(server: Served, wanted: RegExp): Promise<void> {
  for (let second = 0; !wanted.test(await server.command("status")); second++) {
    if (second > 300) throw new Error(`The status never showed ${wanted.source}.`);
    await sleep(1000);
  }
}

async function prepare(whole: string, tenth: string): Promise<void> {
  await storeLargeNetwork(whole);
  backUpSqlite(databaseFile(whole), databaseFile(tenth));
  new Sqlite(databaseFile(tenth))
    .exec("DELETE FROM Maintenance WHERE id <= (SELECT max(id) * 0.9 FROM Maintenance); VACUUM")
    .close();
}

const folder = mkdtempSync(join(tmpdir(), "maintbot-bench-"));
const [whole, tenth] = [join(folder, "whole"), join(folder, "tenth")];
await prepare(whole, tenth);
(await createBacklog()).writeMbox(join(folder, "backlog"), BACKLOG);
// Without a subscription a click would queue nothing. This one's filter passes no work, so no cards are sent.
const subscribed = (): object => ({ subscriptions: [{ channel: "slack:C1", providers: "nobody", digest: "off" }] });
const servers = [await serve(whole, subscribed), await serve(tenth, subscribed)] as const;
try {
  for (const server of servers) await untilStatus(server, /\b0 due · 0 being/);
  await measure(servers, ROUNDS.warmUp);
  const [large, small] = await measure(servers, ROUNDS.measured);
  renameSync(join(folder, "backlog"), join(whole, "inbox", "backlog"));
  await untilStatus(servers[0], /[1-9][\d,]* stored/);
  const [busy] = await measure([servers[0]], ROUNDS.measured);
  if (!existsSync(join(whole, "inbox", "backlog"))) throw new Error("The backlog ended before the measurement did.");

  for (const name of Object.keys(ASKS)) {
    const [all = [], some = [], during = []] = [large, small, busy].map((result) => result?.get(name));
    reportRatio(
      `${name}, median ${median(all).toFixed(1)} ms / ${median(some).toFixed(1)} ms with a tenth`,
      median(all) / median(some),
      1.5,
    );
    reportRatio(`${name}, 99th percentile in ms`, percentile(all, 99), SLOWEST_MS);
    reportRatio(`${name}, the same during a backlog`, percentile(during, 99), SLOWEST_MS);
  }
} finally {
  await Promise.all(servers.map((server) => server.stop()));
  await dropDatabases();
  rmSync(folder, { recursive: true });
}
