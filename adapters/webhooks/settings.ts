import { z } from "zod";
import { EVENT_TYPES } from "../../src/webhooks/events.js";
import { bearerToken, distinct, endpointUrl, shortName } from "../credential-fields.js";
import { duration, listOf, text } from "../settings-fields.js";

const MAKE_ONE =
  'must be whsec_ and at least 24 bytes in Base64; make one with: echo "whsec_$(openssl rand -base64 32)"';

const secret = text
  .regex(/^(whsec_)?[A-Za-z0-9+/]{32,}={0,2}$/, MAKE_ONE)
  .transform((value) => Buffer.from(value.replace(/^whsec_/, ""), "base64"));

const endpoint = z.strictObject({
  name: shortName,
  url: endpointUrl,
  /** Several while one replaces another. */
  secret: listOf(secret).refine((secrets) => secrets.length > 0, MAKE_ONE),
  token: bearerToken.optional(),
  events: listOf(z.enum(EVENT_TYPES)).transform((types) => (types.length > 0 ? types : EVENT_TYPES)),
  lead: duration.prefault("15m"),
});

export type Endpoint = z.output<typeof endpoint>;

export const webhookSettings = listOf(endpoint).superRefine(distinct("name"));
