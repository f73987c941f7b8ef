import { z } from "zod";
import { parseImpact } from "../../src/alerts/filter.js";
import { checkedTemplate, parseMatcher } from "../../src/silences/matchers.js";
import { bearerToken, endpointUrl } from "../credential-fields.js";
import { duration, listOf, text, through } from "../settings-fields.js";

export const alertmanagerSettings = z
  .strictObject({
    url: endpointUrl.transform((url) => url.replace(/\/+$/, "")),
    token: bearerToken.optional(),
    username: text.optional(),
    password: text.optional(),
    matchers: listOf(text.transform(through(parseMatcher))).transform(
      through((given) => checkedTemplate(given.length > 0 ? given : [parseMatcher('circuit="{circuit_id}"')])),
    ),
    impact: text.transform(through((value) => parseImpact(value))).prefault("reduced-redundancy"),
    margin: duration.default(0),
  })
  .refine(({ username, password }) => !username === !password, "needs both a username and a password, or neither")
  .refine(({ token, username }) => !(token && username), "takes a token or a username, not both");

export type AlertmanagerSettings = z.output<typeof alertmanagerSettings>;
