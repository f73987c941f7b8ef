import { unknownNamesIn } from "../src/alerts/filter-check.js";
import { listSubscriptions } from "../src/alerts/subscriptions.js";
import type { Runtime } from "./runtime.js";

/** A sentence for each site, tag or provider in a subscription or freeze that nothing known bears. */
export async function unknownFilterNames({ core, settings }: Runtime): Promise<string[]> {
  const filters = [
    ...settings.subscriptions.map(({ channel, providers, sites, tags }) => ({
      owner: channel,
      filter: { providers, sites, tags },
    })),
    ...(await listSubscriptions(core.db))
      .filter(({ origin }) => origin === "chat")
      .map(({ channel, filter }) => ({ owner: channel, filter })),
    ...settings.freezes.map(({ name, sites }) => ({ owner: `The freeze "${name}"`, filter: { sites } })),
  ];
  const sentences = filters.map(async ({ owner, filter }) =>
    (await unknownNamesIn(core.db, filter)).map((sentence) => `${owner}: ${sentence}`),
  );
  return (await Promise.all(sentences)).flat();
}
