import { z } from "zod";
import { toCircuit } from "../../src/inventory/circuit.js";
import type { LabelKind } from "../../src/inventory/labels.js";
import { nameKey } from "../../src/inventory/names.js";
import { carrierKeysOf } from "../../src/inventory/providers.js";
import { circuitJson } from "../../src/maintenance/export.js";
import { keyOf } from "../../src/text.js";
import { anyOf, name } from "./fields.js";
import { NEWEST, pageSchema, PAGING, scan } from "./paging.js";
import { Problem } from "./problem.js";
import { route } from "./route.js";
import { circuitShape } from "./shapes.js";

export const listCircuits = route({
  id: "listCircuits",
  method: "get",
  url: "/circuits",
  summary: "Lists the inventory, the most recently stored first",
  query: z.strictObject({
    circuit_id: anyOf(name).describe("An id or alias; case and separators do not count."),
    provider: anyOf(name),
    site: anyOf(name),
    device: anyOf(name),
    group: anyOf(name),
    tag: anyOf(name),
    ...PAGING,
  }),
  answer: pageSchema(circuitShape),
  async handle({ query }, { core: { db } }) {
    const labels: [LabelKind, string[]][] = [
      ["name", query.circuit_id.map(nameKey)],
      ...(["site", "device", "group", "tag"] as const).map((kind): [LabelKind, string[]] => [
        kind,
        query[kind].map(keyOf),
      ]),
    ];
    const where = {
      ...(query.provider.length > 0 && { carrier: { in: [...carrierKeysOf(...query.provider)] } }),
      AND: labels.flatMap(([kind, keys]) => (keys.length > 0 ? { labels: { some: { kind, key: { in: keys } } } } : [])),
    };
    const page = await scan(query, {
      newest: () => db.circuit.findFirst(NEWEST),
      load: (id, take) => db.circuit.findMany({ where: { ...where, id }, orderBy: NEWEST.orderBy, take }),
      present: (rows) => rows.map((row) => [row.id, circuitJson(toCircuit(row))]),
    });
    return { body: page };
  },
});

export const getCircuit = route({
  id: "getCircuit",
  method: "get",
  url: "/circuits/{carrier}/{circuit_id}",
  summary: "Shows one circuit",
  path: z.strictObject({ carrier: name, circuit_id: name }),
  answer: circuitShape,
  async handle({ path: { carrier, circuit_id: circuitId } }, { core }) {
    const row = await core.db.circuit.findFirst({
      where: { carrier: { in: [carrier, ...carrierKeysOf(carrier)] }, circuitId },
    });
    if (!row) throw new Problem(404, `There is no circuit "${circuitId}" of "${carrier}".`);
    return { body: circuitJson(toCircuit(row)) };
  },
});
