import { z } from "zod";
import { compareText, groupBy } from "../../src/collections.js";
import { placeKey } from "../../src/inventory/circuit.js";
import { segmentsAround } from "../../src/inventory/exposure.js";
import { gravity, mergeSegments, type Risk } from "../../src/inventory/risk.js";
import { fullRiskJson } from "../../src/maintenance/outside-json.js";
import { inTurns } from "../../src/store/batches.js";
import type { Tx } from "../../src/store/database.js";
import { keyOf } from "../../src/text.js";
import { toDate } from "../../src/time/clock.js";
import { anyOf, instant, name, yesOrNo } from "./fields.js";
import { cursorAt, cursorOf, limit, pageSchema } from "./paging.js";
import { route } from "./route.js";
import { riskKind, riskShape } from "./shapes.js";

const BATCH = 100;

/** As `allRisks`, but in turns with other requests. Any circuit of a place brings all of that place's risks. */
async function comingRisks(tx: Tx, now: number): Promise<Risk[]> {
  const worked = await tx.maintenance.findMany({ where: { until: { gt: toDate(now) } }, select: { id: true } });
  const byPlace = new Map<string, Risk[]>();
  for await (const batch of inTurns(worked, BATCH)) {
    const matches = await tx.maintenanceCircuit.findMany({
      where: { maintenanceId: { in: batch.map(({ id }) => id) } },
      select: { circuitRef: true },
    });
    const refs = matches.map(({ circuitRef }) => circuitRef);
    const risks = mergeSegments(await segmentsAround(tx, refs, now));
    for (const [key, ofPlace] of groupBy(risks, ({ place }) => placeKey(place))) byPlace.set(key, ofPlace);
  }
  return [...byPlace.values()].flat().filter(({ end }) => end > now);
}

/** Sorts by start, and differs for any two risks. */
function positionOf(risk: Risk): string {
  return `${String(risk.start).padStart(12, "0")} ${gravity(risk)} ${placeKey(risk.place)}`;
}

export const listRisks = route({
  id: "listRisks",
  method: "get",
  url: "/risks",
  summary: "Lists the risks that are not yet over, soonest first",
  query: z.strictObject({
    kind: riskKind.optional(),
    name: anyOf(name).describe("A site or group."),
    to: instant.optional().describe("It starts before this time."),
    include_possible: yesOrNo.optional().describe("Also those that rest on a backup window or an unconfirmed notice."),
    limit,
    cursor: cursorOf(z.string()),
  }),
  answer: pageSchema(riskShape),
  async handle({ query }, { core }) {
    const { kind, to = Infinity, cursor = "" } = query;
    const names = query.name.map(keyOf);
    const remaining = (await comingRisks(core.db, core.clock()))
      .filter((risk) => (!risk.possible || query.include_possible) && risk.kind === (kind ?? risk.kind))
      .filter(({ start, place }) => start < to && (names.length === 0 || names.includes(keyOf(place.name))))
      .map((risk) => ({ risk, position: positionOf(risk) }))
      .filter(({ position }) => position > cursor)
      .sort((a, b) => compareText(a.position, b.position));
    const page = remaining.slice(0, query.limit);
    const next = remaining.length > page.length ? cursorAt(page.at(-1)?.position) : null;
    return { body: { items: page.map(({ risk }) => fullRiskJson(risk)), next_cursor: next } };
  },
});
