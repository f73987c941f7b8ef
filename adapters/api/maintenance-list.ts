import { z } from "zod";
import { unknownNamesIn } from "../../src/alerts/filter-check.js";
import { passes } from "../../src/alerts/filter.js";
import { moment, type Moment } from "../../src/core.js";
import { nameKey } from "../../src/inventory/names.js";
import { carrierKeysOf } from "../../src/inventory/providers.js";
import { fullMaintenanceJson } from "../../src/maintenance/outside-json.js";
import { isOpen, toMaintenances, type Maintenance } from "../../src/maintenance/record.js";
import { situationsOf } from "../../src/maintenance/situation.js";
import { phaseOf } from "../../src/maintenance/state.js";
import { IMPACTS, STATUSES } from "../../src/parser/reading.js";
import type { Row, Tx } from "../../src/store/database.js";
import { keyOf } from "../../src/text.js";
import { overlaps, toDate } from "../../src/time/clock.js";
import { anyOf, instant, name, yesOrNo } from "./fields.js";
import { NEWEST, pageSchema, PAGING, scan } from "./paging.js";
import { route } from "./route.js";
import { maintenanceShape, phase } from "./shapes.js";

const filters = z.strictObject({
  open: yesOrNo.optional().describe("Whether work may still happen."),
  phase: anyOf(phase),
  status: anyOf(z.enum(STATUSES)),
  from: instant.optional().describe("A window ends after this time."),
  to: instant.optional().describe("A window starts before this time."),
  provider: anyOf(name),
  site: anyOf(name),
  tag: anyOf(name),
  impact: z.enum(IMPACTS).optional().describe("The least impact."),
  circuit: name.optional().describe("A circuit's id, as the notice or the inventory gives it."),
  maintenance_id: name.optional(),
  acknowledged: yesOrNo.optional(),
  changed_since: instant.optional().describe("Its facts changed at or after this time; notes do not count."),
  ...PAGING,
});

type Filters = z.output<typeof filters>;
type Where = Row.Prisma.MaintenanceWhereInput;

function touching(kind: string, keys: string[]): Where {
  return { circuits: { some: { circuit: { labels: { some: { kind, key: { in: keys } } } } } } };
}

/** Work on circuits that the inventory lacks can only be found by its own words. */
function mentioning(text: string): Where {
  const [longest = ""] = (keyOf(text).match(/[\p{L}\p{N}]+/gu) ?? []).sort((a, b) => b.length - a.length);
  return { searchKey: { contains: longest } };
}

async function byProviders(tx: Tx, providers: string[]): Promise<Where> {
  const wanted = carrierKeysOf(...providers);
  const carriers = (await tx.maintenance.groupBy({ by: ["carrier"] }))
    .map(({ carrier }) => carrier)
    .filter((carrier) => [carrier, ...carrierKeysOf(carrier)].some((key) => wanted.has(key)));
  const onTheirCircuits = { circuits: { some: { circuit: { carrier: { in: [...wanted] } } } } };
  return { OR: [{ carrier: { in: carriers } }, onTheirCircuits] };
}

/** Lets through all that may pass, and little else. */
async function narrowing({ tx, now }: Moment, given: Filters): Promise<Where> {
  const { from, to, site, tag, circuit, acknowledged } = given;
  const isAhead = given.open || (given.phase.length > 0 && given.phase.every((one) => /upcoming|active/.test(one)));
  const conditions: (Where | false | undefined | "")[] = [
    isAhead && { until: { gt: toDate(now) } },
    from !== undefined && { until: { gt: toDate(from) } },
    to !== undefined && { from: { lt: toDate(to) } },
    given.changed_since !== undefined && { changedAt: { gte: toDate(given.changed_since) } },
    acknowledged !== undefined && { acknowledgedAt: acknowledged ? { not: null } : null },
    given.maintenance_id && { key: keyOf(given.maintenance_id) },
    given.provider.length > 0 && (await byProviders(tx, given.provider)),
    site.length > 0 && { OR: [touching("site", site.map(keyOf)), ...site.map(mentioning)] },
    tag.length > 0 && touching("tag", tag.map(keyOf)),
    circuit && { OR: [touching("name", [nameKey(circuit)]), mentioning(circuit)] },
  ];
  return { withdrawn: false, AND: conditions.flatMap((condition) => condition || []) };
}

function fitsFacts(maintenance: Maintenance, { open, phase: phases, status, from, to }: Filters, now: number): boolean {
  const { state } = maintenance;
  const span = { start: from ?? -Infinity, end: to ?? Infinity };
  return (
    (open === undefined || open === isOpen(maintenance, now)) &&
    (phases.length === 0 || phases.includes(phaseOf(state, now))) &&
    (status.length === 0 || status.includes(state.status)) &&
    ((from ?? to) === undefined || state.windows.some((window) => overlaps(window, span)))
  );
}

export const listMaintenances = route({
  id: "listMaintenances",
  method: "get",
  url: "/maintenances",
  summary: "Lists maintenances, the most recently stored first",
  query: filters.refine(({ from = 0, to = Infinity }) => from <= to, {
    path: ["to"],
    error: "must not be before from",
  }),
  answer: pageSchema(maintenanceShape).extend({
    warnings: z.array(z.string()).describe("Names in the filters that nothing known bears, and so may be mistyped."),
  }),
  async handle({ query }, { core }) {
    const at = moment(core);
    const where = await narrowing(at, query);
    const filter = { providers: query.provider, sites: query.site, tags: query.tag, impact: query.impact ?? null };
    const wanted = query.circuit === undefined ? null : nameKey(query.circuit);
    const page = await scan(query, {
      newest: () => at.tx.maintenance.findFirst(NEWEST),
      load: (id, take) => at.tx.maintenance.findMany({ where: { ...where, id }, orderBy: NEWEST.orderBy, take }),
      async present(rows) {
        const fitting = toMaintenances(rows).filter((one) => fitsFacts(one, query, at.now));
        return (await situationsOf(at, fitting))
          .filter((one) => passes(one, filter))
          .filter(
            ({ circuits }) =>
              wanted === null ||
              circuits.some(({ id, match }) => [id, match?.circuitId ?? id].map(nameKey).includes(wanted)),
          )
          .map((one) => [one.id, fullMaintenanceJson(one, at.now)]);
      },
    });
    return { body: { ...page, warnings: await unknownNamesIn(at.tx, filter) } };
  },
});
