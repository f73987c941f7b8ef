import { transact, type Core, type Moment } from "../core.js";
import { recordRun } from "../jobs/runs.js";
import { count } from "../text.js";
import { LIVE } from "../tickets/ticket.js";
import { toDate } from "../time/clock.js";

/** Rows of each kind a minute, so that catching up on years never holds the database for long. */
const BATCH = 500;
const SOME = { select: { id: true }, take: BATCH } as const;

function among(rows: readonly { id: number }[]): { where: { id: { in: number[] } } } {
  return { where: { id: { in: rows.map(({ id }) => id) } } };
}

/**
 * A maintenance and its notices go together: with only some of its notices, a replay would tell another story.
 * For the same reason it stays while it shares a notice with work that stays.
 */
async function forgetWork({ tx, now }: Moment, age: number): Promise<{ maintenances: number; notices: number }> {
  const before = { lt: toDate(now - age) };
  const expired = {
    until: before,
    changedAt: before,
    tickets: { none: { state: { in: LIVE } } },
    activities: { none: { NOT: { at: before } } },
  };
  const stillNeeded = {
    OR: [{ NOT: { receivedAt: before } }, { readings: { some: { NOT: { maintenance: expired } } } }],
  };
  const work = await tx.maintenance.findMany({
    where: { ...expired, readings: { none: { notice: stillNeeded } } },
    ...SOME,
  });
  await tx.maintenance.deleteMany(among(work));
  const notices = await tx.notice.findMany({ where: { receivedAt: before, readings: { none: {} } }, ...SOME });
  await tx.notice.deleteMany(among(notices));
  return { maintenances: work.length, notices: notices.length };
}

async function forgetAudit({ tx, now }: Moment, age: number): Promise<number> {
  const rows = await tx.audit.findMany({ select: { id: true, at: true }, orderBy: { id: "asc" }, take: BATCH });
  return (await tx.audit.deleteMany(among(rows.filter(({ at }) => at < toDate(now - age))))).count;
}

/** Deletes some of what the retention settings no longer keep. */
export async function applyRetention(core: Core): Promise<void> {
  const ages = core.policy.retention;
  if (ages.notices === null && ages.audit === null) return;
  await transact(core, async (at) => {
    const { maintenances, notices } =
      ages.notices === null ? { maintenances: 0, notices: 0 } : await forgetWork(at, ages.notices);
    const entries = ages.audit === null ? 0 : await forgetAudit(at, ages.audit);
    const detail = `deleted ${count(maintenances, "maintenance")}, ${count(notices, "notice")} and ${count(entries, "audit entry", "audit entries")}`;
    await recordRun(at, { kind: "job", name: "retention", ok: true, detail });
  });
}
