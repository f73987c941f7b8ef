import { z } from "zod";
import { timeout } from "../desk/settings.js";
import { chatId, listOf, text } from "../settings-fields.js";

const ALGORITHMS = ["rsa-sha256", "rsa-sha512", "rsa-pss-sha256", "ecdsa-sha256", "ed25519"] as const;

const connectionString = text.regex(
  /(^|;)\s*Endpoint=sb:\/\/[^;]+/,
  "must be a Service Bus connection string, with Endpoint=sb://...",
);

const orders = z.strictObject({
  /** Equinix's "incoming" queue. */
  queue: text,
  connectionString: connectionString.optional(),
  /** The id that Equinix gave at onboarding. */
  source: text,
  /** The portal user or address whom Equinix should contact. */
  contact: text,
  /** By the inventory's name for a site: its cage or cabinet. */
  sites: z.record(z.string(), text).default({}),
});

export const gatewaySettings = z.strictObject({
  connectionString,
  /** Equinix's "outgoing" queue. */
  queue: text,
  incidentChannels: listOf(chatId),
  orders: orders.optional(),
  privateKeyFile: text.optional(),
  publicKeyFile: text.optional(),
  signatureAlgorithm: z.enum(ALGORITHMS).default("rsa-sha256"),
  timeout,
});

export type GatewaySettings = z.output<typeof gatewaySettings>;
export type OrderSettings = z.output<typeof orders>;
