import { compareText } from "../collections.js";
import type { Moment } from "../core.js";
import { sitesOf, toCircuit, type Circuit } from "../inventory/circuit.js";
import { allRisks } from "../inventory/exposure.js";
import type { Risk } from "../inventory/risk.js";
import { toContractJson } from "../parser/contract.js";
import type { Row } from "../store/database.js";
import { ticketJson } from "../tickets/ticket.js";
import { toSeconds } from "../time/clock.js";
import { noticeLabel } from "./notices.js";
import { toMaintenances } from "./record.js";
import { situationsOf, type Situation } from "./situation.js";
import { phaseOf } from "./state.js";

export function maintenanceJson(situation: Situation, now: number): object {
  const { state, circuits, acknowledged, owner, notes, tickets } = situation;
  return {
    ...toContractJson(state),
    circuits: circuits.map(({ id, impact, match }) => ({ circuit_id: id, impact, matched: match?.circuitId ?? null })),
    carrier: state.carrier,
    devices: state.devices.map(({ id }) => id),
    phase: phaseOf(state, now),
    confirmed: state.confirmed,
    postponed: state.postponed,
    disputed: state.claim !== null,
    acknowledged_by: acknowledged?.by.name ?? null,
    owner: owner?.name ?? null,
    notes: notes.map(({ at, author, text }) => ({ at: Math.floor(toSeconds(at)), author, text })),
    tickets: tickets.map(ticketJson),
  };
}

export function noticeJson({
  id,
  hash,
  source,
  receivedAt,
  subject,
  sender,
  outcome,
  reason,
  decision,
}: Row.Notice): object {
  const received = Math.floor(toSeconds(receivedAt));
  return { id: noticeLabel(id), hash, source, received, subject, sender, outcome, reason, decision };
}

export function circuitJson(circuit: Circuit): object {
  const { circuitId, provider, carrier, status, active, bandwidthKbps, groups, tags, aliases, ends, source } = circuit;
  return {
    circuit_id: circuitId,
    provider,
    carrier,
    sites: sitesOf(circuit),
    ends,
    groups,
    tags,
    aliases,
    status,
    active,
    bandwidth_kbps: bandwidthKbps,
    source,
  };
}

export function riskJson({ kind, place, start, end, lostShare }: Risk): object {
  return { kind, name: place.name, start, end, scope: place.kind, bandwidth_lost: lostShare };
}

/** The present state, as the `export` command prints it. */
export async function exportState(
  at: Moment,
): Promise<Record<"maintenances" | "notices" | "circuits" | "risks", object[]>> {
  const { tx, now } = at;
  const rows = await tx.maintenance.findMany({ where: { withdrawn: false } });
  rows.sort((a, b) => compareText(a.carrier, b.carrier) || compareText(a.key, b.key));
  const circuits = await tx.circuit.findMany({ orderBy: [{ carrier: "asc" }, { circuitId: "asc" }] });
  return {
    maintenances: (await situationsOf(at, toMaintenances(rows))).map((one) => maintenanceJson(one, now)),
    notices: (await tx.notice.findMany({ orderBy: { id: "asc" } })).map(noticeJson),
    circuits: circuits.map(toCircuit).map(circuitJson),
    risks: (await allRisks(tx, 0, { certainOnly: true })).map(riskJson),
  };
}
