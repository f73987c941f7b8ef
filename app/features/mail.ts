import { MailWatcher, type WatchedMailbox } from "../../adapters/mail/watcher.js";
import type { Service } from "../../adapters/service.js";
import type { Core } from "../../src/core.js";
import type { Runtime } from "../runtime.js";
import { identityOf, MAIL_PREFIX, type SourceSettings } from "../settings/mail.js";
import type { Feature } from "./feature.js";

async function openerOf(settings: SourceSettings): Promise<WatchedMailbox["open"]> {
  switch (settings.type) {
    case "imap":
      return (await import("../../adapters/imap/index.js")).openImap.bind(null, settings);
    case "graph":
      return (await import("../../adapters/graph/index.js")).openGraph.bind(null, settings);
    case "gmail":
      return (await import("../../adapters/gmail/index.js")).openGmail.bind(null, settings);
  }
}

/** A source that was renamed or taken out of the settings would otherwise stay in `status` for ever. */
function forgetOthers({ db }: Core, names: string[]): Service {
  return {
    name: "mail",
    exclusive: true,
    async start() {
      await db.run.deleteMany({ where: { kind: "source", name: { startsWith: MAIL_PREFIX, notIn: names } } });
    },
  };
}

export function mailFeature({ core, settings, fetch }: Runtime): Feature {
  return {
    async services() {
      const context = { core, fetch, baseDir: settings.baseDir };
      const watchers = await Promise.all(
        settings.mail.map(async (source) => {
          const { lookBack, pollEvery } = source;
          return new MailWatcher({ ...identityOf(source), lookBack, pollEvery, open: await openerOf(source) }, context);
        }),
      );
      const names = watchers.map(({ name }) => name);
      return [forgetOthers(core, names), ...watchers];
    },
  };
}
