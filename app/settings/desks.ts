import { z } from "zod";
import { equinixSettings } from "../../adapters/equinix/settings.js";
import { jiraSettings } from "../../adapters/jira/settings.js";
import { serviceNowSettings } from "../../adapters/servicenow/settings.js";
import { smtpSettings } from "../../adapters/smtp/settings.js";
import { gatewaySettings } from "./gateway.js";

export const desksSettings = z
  .strictObject({
    equinix: equinixSettings.optional(),
    equinixGateway: gatewaySettings.optional(),
    email: smtpSettings.optional(),
    jira: jiraSettings.optional(),
    servicenow: serviceNowSettings.optional(),
  })
  .prefault({});
