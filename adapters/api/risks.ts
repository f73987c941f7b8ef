import { z } from "zod";
import { compareText, groupBy, unique, uniqueBy } from "../../src/collections.js";
import { placeKey } from "../../src/inventory/circuit.js";
import { segmentsAround } from "../../src/inventory/exposure.js";
import { findLabels } from "../../src/inventory/labels.js";
import { loadMatches } from "../../src/inventory/match-store.js";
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

async function circuitsWorkedOn(tx: Tx, now: number, before: number): Promise<number[]> {
  const worked = await tx.maintenance.findMany({
    where: { until: { gt: toDate(now) }, ...(before < Infinity && { from: { lt: toDate(before) } }) },
    select: { id: true },
  });
  const ids = worked.map(({ id }) => id);
  return unique((await loadMatches(tx, ids)).map(({ circuitRef }) => circuitRef));
}

async function oneCircuitOfEach(tx: Tx, names: readonly string[]): Promise<number[]> {
  const keys = names.flatMap((name) => [placeKey({ kind: "site", name }), placeKey({ kind: "group", name })]);
  return uniqueBy(await findLabels(tx, "serves", keys), ({ key }) => key).map(({ circuitRef }) => circuitRef);
}

/** As `allRisks`, but in turns with other requests. Any circuit of a place brings all of that place's risks. */
async function risksAround(tx: Tx, circuitRefs: readonly number[], now: number): Promise<Risk[]> {
  const byPlace = new Map<string, Risk[]>();
  for await (const batch of inTurns(circuitRefs, BATCH)) {
    const risks = mergeSegments(await segmentsAround(tx, batch, now));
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
  async handle({ query }, { core: { db, clock } }) {
    const { kind, to = Infinity, cursor = "" } = query;
    const names = query.name.map(keyOf);
    const refs = await (names.length > 0 ? oneCircuitOfEach(db, names) : circuitsWorkedOn(db, clock(), to));
    const remaining = (await risksAround(db, refs, clock()))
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
