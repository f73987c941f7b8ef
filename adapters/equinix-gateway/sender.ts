import { toDate, type Clock } from "../../src/time/clock.js";
import type { GatewaySettings, OrderSettings } from "./settings.js";
import type { Signatures } from "./signatures.js";

export interface Request {
  id: string;
  verb: "Create" | "Update";
  resource: string;
  body: object;
}

/** Rejects with a `DeskError`. */
export type Send = (request: Request) => Promise<void>;

export function createSender(
  settings: GatewaySettings,
  orders: OrderSettings,
  signatures: Signatures,
  clock: Clock,
): Send {
  const { queue: name, connectionString = settings.connectionString, source } = orders;
  return async ({ id, verb, resource, body }) => {
    // As a string, the way Equinix's own clients send it, which also fixes the bytes that are signed.
    const task = JSON.stringify({
      Id: id,
      Source: source,
      Verb: verb,
      Resource: resource,
      ContentType: "application/json",
      CreateTimeUTC: toDate(clock()).toISOString(),
      Version: "1.0",
      Body: body,
    });
    const envelope = Buffer.from(JSON.stringify({ Task: task, Signature: signatures.sign(task) }));
    await (await import("./bus.js")).send({ connectionString, name, timeout: settings.timeout }, id, envelope);
  };
}
