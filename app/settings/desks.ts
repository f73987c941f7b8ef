import { z } from "zod";
import { gatewaySettings } from "./gateway.js";

export const desksSettings = z.strictObject({ equinixGateway: gatewaySettings.optional() }).prefault({});
