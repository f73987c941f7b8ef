import { keyOf } from "../../text.js";

/** The team's own words for a circuit's status, besides the usual ones. */
export interface StatusWords {
  active: string[];
  inactive: string[];
}

const ACTIVE = `active, activated, live, up, online, in service, in use, production, in production, prod, operational,
  in operation, installed, provisioned, delivered, connected, enabled, primary, secondary, backup, standby, ok, yes, y, true, 1,
  aktiv, in betrieb, actif, activo, ativo, actief`;
const INACTIVE = `inactive, not active, offline, down, disabled, suspended, out of service, failed, planned, pending, ordered,
  on order, provisioning, staging, staged, testing, reserved, spare, deprovisioning, deprovisioned, decommissioning,
  decommissioned, decom, decommed, in progress, in delivery, pending install, not installed, not in service,
  removed, disconnected, cancelled, canceled, ceased, terminated, retired, expired, no, n, false, 0,
  inaktiv, geplant, inactif, inactivo, inativo, inactief`;

const keyOfStatus = (status: string): string => keyOf(status).replace(/[\s_.-]/g, "");

/** Tells whether a status means that a circuit carries traffic. An unknown one gives undefined: a guess could hide a risk. */
export function statusReader({ active, inactive }: StatusWords): (status: string) => boolean | undefined {
  const entries = (words: string[], meaning: boolean): [string, boolean][] =>
    words.map((word) => [keyOfStatus(word), meaning]);
  const meanings = new Map([
    ...entries(["", ...ACTIVE.split(",")], true),
    ...entries(INACTIVE.split(","), false),
    ...entries(active, true),
    ...entries(inactive, false),
  ]);
  return (status) => meanings.get(keyOfStatus(status));
}
