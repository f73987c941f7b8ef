import { setTimeout as sleep } from "node:timers/promises";
import type { Core } from "../../src/core.js";
import { messageOf } from "../../src/errors.js";
import { syncConfigured, type InventorySetUp } from "../../src/inventory/sync/configured.js";
import { syncSummary } from "../../src/inventory/sync/report.js";
import { count } from "../../src/text.js";
import { MINUTE } from "../../src/time/clock.js";
import type { Finding, Service } from "../service.js";

const RETRY_AFTER = 5 * MINUTE;
/** The clock is watched rather than waited out, since a timer stands still while the machine is suspended. */
const GLANCE_MS = 1000;

/** Syncs the configured sources at the start, and from then on at an interval. */
export class InventorySchedule implements Service {
  readonly name: string = "inventory";
  readonly exclusive: boolean = true;
  private running: { stopper: AbortController; done: Promise<void> } | null = null;

  /** @param every Seconds; null when syncs are left to people. */
  constructor(
    private readonly core: Core,
    private readonly setUp: InventorySetUp,
    private readonly every: number | null,
  ) {}

  start(): void {
    if (this.running || this.every === null || this.setUp.sources.length === 0) return;
    const stopper = new AbortController();
    this.running = { stopper, done: this.repeat(this.every, stopper.signal) };
  }

  async stop(): Promise<void> {
    const { running } = this;
    this.running = null;
    running?.stopper.abort();
    await running?.done;
  }

  async check(): Promise<Finding[]> {
    const held = await this.core.db.circuit.count();
    if (this.setUp.sources.length === 0) {
      return held > 0
        ? [{ level: "ok", text: `It holds ${count(held, "circuit")}.` }]
        : [{ level: "warning", text: 'It is empty, so no risk can be found. Run "maintbot inventory sync FILE".' }];
    }
    return (await syncConfigured(this.core, this.setUp, { dryRun: true })).flatMap((outcome): Finding[] => {
      if (!outcome.report) return [{ level: "fault", text: outcome.problem }];
      const { source, report } = outcome;
      const listed = report.created.length + report.changed.length + report.unchanged;
      return [
        {
          level: report.needsForce ? "fault" : listed > 0 ? "ok" : "warning",
          text: `${source} lists ${count(listed, "circuit")}: ${syncSummary(report)}.`,
        },
        ...report.notes.map((text): Finding => ({ level: "warning", text })),
      ];
    });
  }

  private async repeat(every: number, signal: AbortSignal): Promise<void> {
    for (let dueAt = -Infinity; !signal.aborted;) {
      if (this.core.clock() >= dueAt) {
        const startedAt = this.core.clock();
        dueAt = startedAt + ((await this.syncOnce(signal)) ? every : Math.min(every, RETRY_AFTER));
      }
      await sleep(GLANCE_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  /** Gives whether every source was synced. */
  private async syncOnce(signal: AbortSignal): Promise<boolean> {
    const { logger } = this.core;
    try {
      const outcomes = await syncConfigured(this.core, this.setUp, { signal });
      for (const outcome of outcomes) {
        if (outcome.report)
          logger.info(
            { source: outcome.source, notes: outcome.report.notes },
            `Inventory: ${syncSummary(outcome.report)}`,
          );
        else logger.warn({ source: outcome.source }, outcome.problem);
      }
      return outcomes.every(({ report }) => report);
    } catch (error) {
      logger.error(`The inventory's sync cannot be recorded: ${messageOf(error)}`);
      return false;
    }
  }
}
