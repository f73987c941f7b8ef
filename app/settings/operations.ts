import { alertmanagerSettings as alertmanager } from "../../adapters/alertmanager/settings.js";

export { apiSettings } from "../../adapters/api/settings.js";
export { webhookSettings } from "../../adapters/webhooks/settings.js";
export const alertmanagerSettings = alertmanager.optional();
