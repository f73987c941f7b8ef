import { createReadStream, existsSync } from "node:fs";
import { access, constants, copyFile, mkdir, rename, stat, unlink } from "node:fs/promises";
import { join, parse, relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { tellAdmins } from "../../src/alerts/announce.js";
import { reportSource } from "../../src/alerts/source-health.js";
import { simpleCard } from "../../src/cards/card.js";
import { transact, type Core } from "../../src/core.js";
import { messageOf } from "../../src/errors.js";
import { ingestAll } from "../../src/maintenance/backlog.js";
import type { Receipt } from "../../src/maintenance/ingest.js";
import { noticeLabel } from "../../src/maintenance/notices.js";
import type { Finding, Service } from "../service.js";
import { settleTime } from "./completeness.js";
import { arrivalsIn, filesUnder, TOO_LARGE } from "./files.js";

/** Hears what became of each notice in a dropped file; null for one that was too large. */
export type InboxListener = (fileName: string, receipt: Receipt | null) => void;

const POLL_MS = 100;
const BATCH_SIZE = 5;
const RETRY_MS = 10_000;
const REPORT_EVERY_MS = 60_000;

interface Sighting {
  version: string;
  /** On the monotonic clock: a copied file keeps its old modification time. */
  readyAt: number;
  failure?: string;
}

async function versionOf(path: string): Promise<{ version: string; size: number }> {
  const { size, mtimeMs, ino } = await stat(path);
  return { version: `${ino} ${size} ${mtimeMs}`, size };
}

/** Never replaces a file that is already there. */
async function moveInto(folder: string, path: string): Promise<string> {
  await mkdir(folder, { recursive: true });
  const { name, ext, base } = parse(path);
  let target = join(folder, base);
  for (let copy = 2; existsSync(target); copy++) target = join(folder, `${name.slice(0, 60)}-${copy}${ext}`);
  await rename(path, target).catch(async (error: NodeJS.ErrnoException) => {
    // The inbox may be a mount of its own.
    if (error.code !== "EXDEV") throw error;
    await copyFile(path, target, constants.COPYFILE_EXCL);
    await unlink(path);
  });
  return target;
}

/** Watches DATA/inbox by polling, since file events do not cross network shares or container mounts. */
export class Inbox implements Service {
  readonly name: string = "inbox";
  readonly folder: string;
  private readonly seen = new Map<string, Sighting>();
  private readonly stopping = new AbortController();
  private running: Promise<void> = Promise.resolve();
  private lastReport = { at: -Infinity, ok: true };

  constructor(
    private readonly core: Core,
    private readonly dataDir: string,
    private readonly listener?: InboxListener,
  ) {
    this.folder = join(dataDir, "inbox");
  }

  async start(): Promise<void> {
    await mkdir(this.folder, { recursive: true });
    await this.report(undefined);
    this.running = this.watch();
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.running;
  }

  async check(): Promise<Finding[]> {
    try {
      await mkdir(this.folder, { recursive: true });
      await access(this.folder, constants.R_OK | constants.W_OK);
      return [{ level: "ok", text: `Notices can be dropped in ${this.folder}.` }];
    } catch (error) {
      return [{ level: "fault", text: `maintbot needs to read and write ${this.folder}: ${messageOf(error)}` }];
    }
  }

  private async watch(): Promise<void> {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      const failure = await this.sweep().catch(messageOf);
      await this.report(failure).catch((error: unknown) =>
        this.core.logger.error(`The inbox's state was not saved: ${messageOf(error)}`),
      );
      await sleep(POLL_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  private async report(failure: string | undefined): Promise<void> {
    const [at, ok] = [performance.now(), failure === undefined];
    if (ok === this.lastReport.ok && at - this.lastReport.at < (ok ? REPORT_EVERY_MS : RETRY_MS)) return;
    this.lastReport = { at, ok };
    await reportSource(this.core, this.name, { ok, detail: failure ?? `watching ${this.folder}` });
  }

  /** Gives the reason that some file is stuck, if one is. */
  private async sweep(): Promise<string | undefined> {
    await mkdir(this.folder, { recursive: true });
    const paths = new Set(await filesUnder(this.folder));
    for (const path of this.seen.keys()) if (!paths.has(path)) this.seen.delete(path);
    for (const path of paths) {
      if (this.stopping.signal.aborted) break;
      await this.consider(path).catch((error: unknown) => {
        if (!existsSync(path)) return;
        const failure = `${relative(this.folder, path)}: ${messageOf(error)}`;
        if (this.seen.get(path)?.failure !== failure)
          this.core.logger.error(`Left in the inbox, to be tried again: ${failure}`);
        this.seen.set(path, {
          version: this.seen.get(path)?.version ?? "",
          readyAt: performance.now() + RETRY_MS,
          failure,
        });
      });
    }
    return [...this.seen.values()].find(({ failure }) => failure)?.failure;
  }

  private async consider(path: string): Promise<void> {
    const { version, size } = await versionOf(path);
    const known = this.seen.get(path);
    if (known?.version !== version) {
      const wait = await settleTime(path, size);
      this.seen.set(path, { version, readyAt: performance.now() + 1000 * wait });
    } else if (performance.now() >= known.readyAt) {
      await this.take(path, version);
    }
  }

  private async take(path: string, version: string): Promise<void> {
    const { core } = this;
    const name = relative(this.folder, path);
    let refused = false;
    for await (const { receipt } of ingestAll(core, arrivalsIn(createReadStream(path), `inbox:${name}`), BATCH_SIZE)) {
      if (receipt)
        core.logger.info(
          { file: name, notice: noticeLabel(receipt.noticeId), outcome: receipt.outcome },
          receipt.duplicate ? "Stored before" : "Stored a notice",
        );
      else refused = true;
      this.listener?.(name, receipt);
      // What is stored is recognised next time, so a long mbox need not hold up a shutdown.
      if (this.stopping.signal.aborted) return;
    }
    if ((await versionOf(path)).version !== version) return;
    const target = await moveInto(join(this.dataDir, refused ? "refused" : "processed"), path);
    this.seen.delete(path);
    if (!refused) return;
    core.logger.error({ file: name }, TOO_LARGE);
    await transact(core, (at) =>
      tellAdmins(
        at,
        simpleCard("danger", `A notice in ${name} was refused`, [[TOO_LARGE], [`The file is now ${target}.`]]),
      ),
    );
  }
}
