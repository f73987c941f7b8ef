import { resolve } from "node:path";
import type { CheckedDesk } from "../../adapters/desk/checked-desk.js";
import type { Runtime } from "../runtime.js";
import type { DeskSet } from "./desk-set.js";

async function contactOf({ settings }: Runtime, key: string): Promise<string | undefined> {
  const { loadUserCarriers } = await import("../user-carriers.js");
  const { withBuiltInCarriers } = await import("../../src/parser/notice.js");
  const carriers = withBuiltInCarriers(await loadUserCarriers(settings.parser.carriers, settings.baseDir));
  return carriers.find((carrier) => carrier.key === key)?.contact;
}

/** Loads each configured desk, and no other. */
export async function configuredDesks(runtime: Runtime): Promise<DeskSet> {
  const { core, settings, fetch } = runtime;
  const { equinix, email, jira, servicenow } = settings.desks;
  const context = { fetch, clock: core.clock, db: core.db, redact: core.redact };
  const loaded: (CheckedDesk | undefined)[] = [
    equinix && (await import("../../adapters/equinix/index.js")).createEquinixDesk(equinix, context),
    email &&
      (await import("../../adapters/smtp/index.js")).createMailDesk(
        { ...email, caFile: email.caFile && resolve(settings.baseDir, email.caFile) },
        { ...context, contactOf: (key) => contactOf(runtime, key) },
      ),
    jira && (await import("../../adapters/jira/index.js")).createJiraDesk(jira, context),
    servicenow && (await import("../../adapters/servicenow/index.js")).createServiceNowDesk(servicenow, context),
  ];
  const desks = loaded.filter((desk) => desk !== undefined);
  const checks = desks.map((desk) => ({ name: `desks.${desk.name}`, check: () => desk.check() }));
  return { desks, services: () => Promise.resolve(checks) };
}
