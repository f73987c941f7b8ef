import type { Carrier } from "../engine/carrier.js";

export const CARRIERS: readonly Carrier[] = [];

export function findCarrier(nameOrDomainOrKey: string, carriers: readonly Carrier[] = CARRIERS): Carrier | undefined {
  return carriers.find((carrier) => carrier.key === nameOrDomainOrKey.toLowerCase());
}
