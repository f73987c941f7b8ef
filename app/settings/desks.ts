import { z } from "zod";
import { gatewaySettings } from "../../adapters/equinix-gateway/settings.js";
import { equinixSettings } from "../../adapters/equinix/settings.js";
import { jiraSettings } from "../../adapters/jira/settings.js";
import { serviceNowSettings } from "../../adapters/servicenow/settings.js";
import { smtpSettings } from "../../adapters/smtp/settings.js";

export const desksSettings = z
  .strictObject({
    equinix: equinixSettings.optional(),
    equinixGateway: gatewaySettings.optional(),
    email: smtpSettings.optional(),
    jira: jiraSettings.optional(),
    servicenow: serviceNowSettings.optional(),
  })
  .prefault({});
