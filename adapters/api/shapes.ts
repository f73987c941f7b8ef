// What the answers look like: the fields of `export`. The tests hold every answer against these.
import { z } from "zod";
import { IMPACTS, STATUSES } from "../../src/parser/reading.js";

const time = z.int().describe("Unix seconds.");
const names = z.array(z.string());
const text = z.string();

export const phase = z.enum(["undated", "upcoming", "active", "past"]);
export const outcome = z.enum(["parsed", "review", "ignored", "failed"]);
export const riskKind = z.enum(["isolated", "unprotected"]);

export const workReference = z.object({ carrier: text, maintenance_id: text }).meta({ id: "MaintenanceReference" });

export const riskShape = z
  .object({
    kind: riskKind.describe("No circuit left, or only one."),
    name: text,
    scope: z.enum(["site", "group"]),
    start: time,
    end: time,
    bandwidth_lost: z.number().nullable().describe("From 0 to 1; null unless every circuit has a bandwidth."),
    possible: z.boolean().describe("It rests on a backup window or an unconfirmed notice."),
    maintenances: names.describe("Its causes, each as CARRIER/ID."),
  })
  .meta({ id: "Risk" });

export const ticketShape = z
  .object({
    id: text,
    desk: text,
    kind: text,
    title: text,
    reference: text.describe("maintbot's own, which was sent along."),
    number: text.nullable().describe("The desk's."),
    url: text.nullable(),
    state: text,
    desk_state: text.nullable().describe("The desk's own word for the state."),
    summary: text,
    requester: text,
    created: time,
  })
  .meta({ id: "Ticket" });

export const maintenanceShape = z
  .object({
    carrier: text.describe("With maintenance_id, its identity."),
    maintenance_id: text,
    provider: text,
    account: text,
    status: z.enum(STATUSES).describe("What the carrier says."),
    phase: phase.describe("What the clock says."),
    start: time.nullable(),
    end: time.nullable(),
    stamp: time.nullable(),
    windows: z.array(
      z.object({
        start: time,
        end: time,
        backup: z.boolean(),
        end_assumed: z.literal(true).optional(),
        circuit_ids: z.array(z.string()).optional().describe("Present when the window takes only these circuits"),
      }),
    ),
    circuits: z.array(
      z.object({
        circuit_id: text,
        impact: z.enum(IMPACTS),
        matched: text.nullable().describe("The inventory's id of the circuit."),
      }),
    ),
    devices: names,
    unknown_devices: names.describe("Those on which the inventory has no circuit, so that they add no risk."),
    sites: names,
    risks: z.array(riskShape),
    tickets: z.array(ticketShape),
    organizer: text,
    summary: text,
    sequence: z.int(),
    uid: text,
    metadata: z.object({ provider: text, parsers: names, generated_by_llm: z.boolean(), warnings: names }),
    confirmed: z.boolean().describe("False while it rests on a notice that a person has yet to confirm."),
    disputed: z.boolean().describe("A newer, unconfirmed notice says otherwise."),
    postponed: z.boolean().describe("Moved without a new date, so the windows are the old ones."),
    withdrawn: z.boolean().describe("Its notices were dismissed. Lists leave such work out."),
    cautions: names.describe("What a person should know before trusting it, as its card says."),
    acknowledged_by: text.nullable(),
    owner: text.nullable(),
    notes: z.array(z.object({ at: time, author: text, text })),
  })
  .meta({ id: "Maintenance" });

export const circuitShape = z
  .object({
    carrier: text.describe("With circuit_id, its identity."),
    circuit_id: text,
    provider: text,
    sites: names,
    ends: z.array(z.object({ site: text.nullable(), device: text.nullable(), interface: text.nullable() })),
    groups: names,
    tags: names,
    aliases: names,
    status: text,
    active: z.boolean(),
    bandwidth_kbps: z.number().nullable(),
    source: text,
  })
  .meta({ id: "Circuit" });

export const noticeShape = z
  .object({
    id: text,
    hash: text.describe("SHA-256 of its bytes."),
    source: text,
    received: time,
    subject: text,
    sender: text,
    outcome,
    reason: text.nullable(),
    decision: z.enum(["confirmed", "dismissed"]).nullable(),
  })
  .meta({ id: "Notice" });
