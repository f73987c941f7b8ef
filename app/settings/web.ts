import { z } from "zod";

export const webSettings = z.strictObject({}).prefault({});
