// Holds what maintbot sends to Equinix, and what the stand-in answers, against Equinix's OpenAPI files.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { startEquinix } from "../tickets/desks/equinix.js";
import { openTicketTeam } from "../tickets/support.js";

const ajv = new Ajv({
  strict: false,
  validateSchema: false,
  unicodeRegExp: false,
  formats: { "date-time": /^\d{4}-\d\d-\d\dT[\d:.]+Z$/, date: true },
});

/** The files allow any further key, which would let a misspelt one pass. */
function closed(node) {
  if (typeof node !== "object" || node === null) return node;
  if (Array.isArray(node)) return node.map(closed);
  const copy = Object.fromEntries(Object.entries(node).map(([key, value]) => [key, closed(value)]));
  return node.type === "object" && node.properties ? { ...copy, additionalProperties: false } : copy;
}

function loadSpecs() {
  expect(process.env.SHARED_DIR, "SHARED_DIR").toBeDefined();
  return ["accesstokenv1", "smarthandsv1", "ordersv2"].map((name) =>
    parse(readFileSync(join(process.env.SHARED_DIR, "reference/specs/equinix", `${name}.openapi.yaml`), "utf8")),
  );
}

function operationFor(specs, { method, path }) {
  const template = path.replace(/1-\d+/, "{orderId}");
  const spec = specs.find(({ paths }) => paths[template]);
  return { spec, name: `${method} ${template}`, operation: spec?.paths[template][method.toLowerCase()] };
}

const schemaIn = (part) => (part?.$ref ? part : (part?.schema ?? part?.content?.["application/json"].schema));
const requestSchema = ({ requestBody, parameters = [] }) =>
  schemaIn(requestBody ?? parameters.find((one) => one.in === "body"));

function faults({ definitions, components }, schema, value) {
  const validate = ajv.compile({ definitions, components, allOf: [schema] });
  return validate(value) ? [] : validate.errors;
}

test("every call that the files cover follows them", async () => {
  const specs = loadSpecs();
  const desk = await startEquinix({ notify: ["lead"], purchaseOrder: "PO-7" });
  const team = await openTicketTeam(desk.desks);
  desk.next = "refuse";
  for (const options of ["", "", "schedule:standard place:LD5:02:00B200", "schedule:expedited"])
    await team.order(`ticket NL-100 smart-hands description:Watch ${options}`);
  desk.tickets[1].negotiations = [
    { referenceId: "4-1", proposedDateTime: "2027-01-12T08:00:00Z", message: "No one is free" },
  ];
  await team.say("ticket refresh T3");
  await team.say("ticket note T2 x");
  await team.say("ticket cancel T2 x");
  await team.settle();
  expect(desk.tickets).toHaveLength(3);

  const covered = new Set();
  for (const request of desk.requests) {
    const { spec, name, operation } = operationFor(specs, request);
    expect(operation, name).toBeDefined();
    covered.add(name);
    for (const key of request.query.keys()) expect(operation.parameters.map((one) => one.name)).toContain(key);
    if (request.body) expect(faults(closed(spec), requestSchema(operation), request.body), name).toEqual([]);
    expect(Object.keys(operation.responses), name).toContain(String(request.status));
    if (request.reply)
      expect(faults(spec, schemaIn(operation.responses[request.status]), request.reply), name).toEqual([]);
  }
  expect(covered.size).toBe(7);

  const order = desk.requests.find(({ status }) => status === 201);
  const { spec, operation } = operationFor(specs, order);
  expect(faults(closed(spec), requestSchema(operation), { ...order.body, customerReference: "x" })).not.toEqual([]);
});
