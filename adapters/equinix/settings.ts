import { z } from "zod";
import { deskUrl, webDeskShape } from "../desk/settings.js";
import { listOf, text } from "../settings-fields.js";

export const equinixSettings = z.strictObject({
  url: deskUrl.default("https://api.equinix.com"),
  clientId: text,
  clientSecret: text,
  /** The portal user in whose name orders are placed. */
  userName: text,
  /** Further portal users whom Equinix keeps informed. */
  notify: listOf(text),
  purchaseOrder: text.max(20, "must be at most 20 characters").optional(),
  /** By the inventory's name for a site: its IBX, cage or cabinet. */
  sites: z.record(z.string(), text).default({}),
  ...webDeskShape,
});

export type EquinixSettings = z.output<typeof equinixSettings>;
