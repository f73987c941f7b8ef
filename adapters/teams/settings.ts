import { z } from "zod";

export const teamsSettings = z.strictObject({});

export type TeamsSettings = z.output<typeof teamsSettings>;
