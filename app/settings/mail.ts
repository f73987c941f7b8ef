import { z } from "zod";

export const mailSettings = z.strictObject({}).optional();
export const trustSettings = z.strictObject({}).prefault({});
