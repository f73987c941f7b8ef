import { z } from "zod";

export const mattermostSettings = z.strictObject({});

export type MattermostSettings = z.output<typeof mattermostSettings>;
