import { z } from "zod";
import { timeout } from "../desk/settings.js";
import { serverShape } from "../mail/server.js";
import { text } from "../settings-fields.js";

/** One bare address, with nothing in it that could start a second one or another header. */
export const ADDRESS = /^[\w.+=&'-]{1,64}@[a-z\d-]+(\.[a-z\d-]+)+$/i;

const address = text.regex(ADDRESS, "must be an address alone, such as noc@example.net");

export const smtpSettings = z
  .strictObject({
    ...serverShape,
    user: text.optional(),
    from: address,
    fromName: text.optional(),
    /** The mailbox that maintbot reads, when that is not `from`. */
    replyTo: address.optional(),
    timeout,
  })
  .refine(
    ({ user, password }) => (user === undefined) === (password === undefined),
    "needs both user and password, or neither",
  )
  .transform((smtp) => {
    const security = smtp.security ?? (smtp.port === 465 ? "tls" : "starttls");
    return { ...smtp, security, port: smtp.port ?? { tls: 465, starttls: 587, none: 25 }[security] };
  });

export type SmtpSettings = z.output<typeof smtpSettings>;
