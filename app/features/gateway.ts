import { createGatewayDesk } from "../../adapters/equinix-gateway/desk.js";
import { createSender } from "../../adapters/equinix-gateway/sender.js";
import { Signatures } from "../../adapters/equinix-gateway/signatures.js";
import type { Runtime } from "../runtime.js";
import type { DeskSet } from "./desk-set.js";

export function gatewayDesks({ core, settings }: Runtime): DeskSet {
  const gateway = settings.desks.equinixGateway;
  if (!gateway) return { desks: [] };
  const { connectionString, queue: name, timeout, orders, incidentChannels } = gateway;
  const signatures = new Signatures(gateway, settings.baseDir);
  const send = orders ? createSender(gateway, orders, signatures, core.clock) : null;
  return {
    desks: orders && send ? [createGatewayDesk(orders, send)] : [],
    async services() {
      const { Intake } = await import("../../adapters/equinix-gateway/intake.js");
      const { GatewayListener } = await import("../../adapters/equinix-gateway/listener.js");
      const intake = new Intake(core, signatures, incidentChannels);
      return [new GatewayListener({ core, queue: { connectionString, name, timeout }, intake, send })];
    },
  };
}
