import cron, { type ScheduledTask } from "node-cron";
import { moment, type Core } from "../core.js";
import { messageOf } from "../errors.js";
import { recordRun } from "../jobs/runs.js";
import { applyRetention } from "../maintenance/retention.js";
import { count } from "../text.js";
import { DAY, toDate } from "../time/clock.js";
import { queueDueDigests } from "./digest.js";

const DELIVERY_MEMORY = 30 * DAY;

export async function tick(core: Core): Promise<void> {
  const digests = await queueDueDigests(core);
  await core.db.delivery.deleteMany({ where: { startedAt: { lt: toDate(core.clock() - DELIVERY_MEMORY) } } });
  await applyRetention(core);
  await recordRun(moment(core), {
    kind: "job",
    name: "scheduler",
    ok: true,
    detail: `${count(digests, "digest")} due`,
  });
}

/**
 * Looks for due digests now and at each minute. Each subscription's next time is in the database rather than in a
 * cron task of its own, so it survives a restart and follows changes made by another process.
 */
export class Scheduler {
  readonly name: string = "scheduler";
  private running: Promise<void> = Promise.resolve();
  private task: ScheduledTask | undefined;

  constructor(private readonly core: Core) {}

  start(): void {
    // A missed tick loses nothing, since the next one finds the same digests due.
    const quiet = (message: unknown): void => this.core.logger.debug(messageOf(message));
    const logger = { info: quiet, warn: quiet, debug: quiet, error: quiet };
    this.task = cron.schedule("* * * * *", () => this.run(), { timezone: "UTC", logger });
    void this.run();
  }

  async stop(): Promise<void> {
    await this.task?.destroy();
    await this.running;
  }

  private run(): Promise<void> {
    const complain = (error: unknown): void => this.core.logger.error(`The scheduler failed: ${messageOf(error)}`);
    this.running = this.running.then(() => tick(this.core)).catch(complain);
    return this.running;
  }
}
