// What the API and webhooks show: the fields of `export`, and what automation must know before it acts on them.
import type { Risk } from "../inventory/risk.js";
import { maintenanceJson, riskJson } from "./export.js";
import type { Situation } from "./situation.js";

export function fullRiskJson(risk: Risk): object {
  return { ...riskJson(risk), possible: risk.possible, maintenances: risk.causes.map(({ reference }) => reference) };
}

export function fullMaintenanceJson(situation: Situation, now: number): object {
  const { state, withdrawn, sites, risks, unknownDevices } = situation;
  return {
    ...maintenanceJson(situation, now),
    withdrawn,
    cautions: state.cautions,
    unknown_devices: unknownDevices,
    sites,
    risks: risks.map(fullRiskJson),
  };
}
