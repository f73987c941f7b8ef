import { z } from "zod";

export const inventorySettings = z.strictObject({}).prefault({});
