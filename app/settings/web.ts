import { z } from "zod";
import { duration, flag } from "../../adapters/settings-fields.js";
import { DAY, HOUR, MINUTE } from "../../src/time/clock.js";

export const webSettings = z
  .strictObject({
    enabled: flag.default(true),
    linkLifetime: duration.refine((seconds) => seconds <= HOUR, "must be at most 1h").default(10 * MINUTE),
    sessionLifetime: duration.refine((seconds) => seconds <= 30 * DAY, "must be at most 30d").default(12 * HOUR),
  })
  .prefault({});
