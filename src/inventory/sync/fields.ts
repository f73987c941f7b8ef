import { devicesOf, sitesOf, type CircuitData } from "../circuit.js";
import type { Field } from "./draft.js";

const READERS: Record<Field, (circuit: CircuitData) => (string | null | undefined)[]> = {
  circuit_id: ({ circuitId }) => [circuitId],
  provider: ({ provider }) => [provider],
  noc_email: ({ providerContact }) => [providerContact],
  type: ({ type }) => [type],
  status: ({ status }) => [status],
  bandwidth: ({ bandwidthKbps }) => [bandwidthKbps === null ? null : `${bandwidthKbps / 1000} Mbps`],
  site: sitesOf,
  device: devicesOf,
  interface: ({ ends }) => ends.map((end) => end.interface),
  group: ({ groups }) => groups,
  tags: ({ tags }) => tags,
  aliases: ({ aliases }) => aliases,
  description: ({ description }) => [description],
};

export function valuesOf(circuit: CircuitData, field: Field): string[] {
  return READERS[field](circuit).flatMap((value) => value || []);
}
