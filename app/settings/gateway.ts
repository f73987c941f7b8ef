import { z } from "zod";

/** `desks.equinixGateway` */
export const gatewaySettings = z.strictObject({});
