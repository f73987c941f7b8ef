import { z } from "zod";

export const desksSettings = z.strictObject({}).prefault({});
