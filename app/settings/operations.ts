import { z } from "zod";

export const apiSettings = z.strictObject({}).prefault({});
export const alertmanagerSettings = z.strictObject({}).optional();
export const webhookSettings = z.array(z.strictObject({})).default([]);
