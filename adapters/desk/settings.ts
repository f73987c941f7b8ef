import { z } from "zod";
import { duration, httpUrl } from "../settings-fields.js";

/** For each request. A send must end well within the two minutes after which its outcome counts as unknown. */
export const timeout = duration.refine((seconds) => seconds <= 60, "must be at most 60s").prefault("30s");

export const webDeskShape = { timeout, pollEvery: duration.prefault("5m") };

export const deskUrl = httpUrl.refine((url) => !/^[^/]*\/\/[^/]*@/.test(url), "must not hold a user name or password");

/** Fields that the team's own set-up demands on each new record. */
export const extraFields = z.record(z.string(), z.json()).default({});
