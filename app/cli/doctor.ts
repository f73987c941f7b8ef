import { Inbox } from "../../adapters/inbox/inbox.js";
import type { Finding, Service } from "../../adapters/service.js";
import { splitId } from "../../src/chat/person.js";
import { createDispatcher } from "../../src/commands/dispatch.js";
import { messageOf } from "../../src/errors.js";
import { count, oneLine } from "../../src/text.js";
import { chatAdapters, knownChannels } from "../chat.js";
import { commandsOf, loadFeatures, servicesOf } from "../features/index.js";
import { unknownFilterNames } from "../filter-names.js";
import type { Runtime } from "../runtime.js";

const MARKS: Record<Finding["level"], string> = { ok: "ok     ", warning: "warning", fault: "FAULT  " };

async function checkSetUp(runtime: Runtime, platforms: readonly string[]): Promise<Finding[]> {
  const { core, settings } = runtime;
  const { access, adminChannel, subscriptions } = settings;
  const stranded = (await knownChannels(runtime)).filter(
    (channel) => ![...platforms, "console"].includes(splitId(channel).platform),
  );
  const nobodyActs =
    access.operators.length + access.admins.length === 0 && ["none", "viewer"].includes(access.default);
  const warnings = [
    ...(await unknownFilterNames(runtime)),
    platforms.length === 0 && "No chat platform is set up. Add a slack, teams or mattermost section to the settings.",
    settings.mail.length === 0 && "No mailbox is set up, so notices come only through the inbox folder and the API.",
    subscriptions.length + (await core.db.subscription.count()) === 0 &&
      'No channel gets alerts. List one under subscriptions, or give the command "subscribe" in it.',
    nobodyActs &&
      'Nobody may acknowledge or subscribe. Add people or channels to access.operators; the command "help" shows their ids.',
    !adminChannel && "Nobody is told of unreadable notices or failing sources. Set adminChannel.",
  ];
  return [
    {
      level: "ok",
      text: `The database ${runtime.databaseName} opens, and holds ${count(await core.db.notice.count(), "notice")}.`,
    },
    ...stranded.map((channel): Finding => ({
      level: "fault",
      text: `${channel} needs a ${splitId(channel).platform} section in the settings.`,
    })),
    ...warnings.flatMap((text): Finding[] => (text ? [{ level: "warning", text }] : [])),
  ];
}

/** Checks each configured connection. Gives whether none has a fault. */
export async function doctor(runtime: Runtime): Promise<boolean> {
  const { core, dataDir } = runtime;
  const features = await loadFeatures(runtime);
  const dispatch = createDispatcher(core, commandsOf(features));
  const chats = await chatAdapters(runtime, dispatch);
  const services: Service[] = [
    {
      name: "set-up",
      check: () =>
        checkSetUp(
          runtime,
          chats.map(({ name }) => name),
        ),
    },
    new Inbox(core, dataDir),
    ...chats,
    ...(await servicesOf(features, dispatch)),
  ];
  const checks = services.map((service) => ({
    name: service.name,
    findings: service.check?.().catch((error: unknown): Finding[] => [{ level: "fault", text: messageOf(error) }]),
  }));
  let faults = 0;
  for (const { name, findings } of checks) {
    for (const { level, text } of (await findings) ?? []) {
      console.log(`${MARKS[level]} ${name}: ${oneLine(core.redact(text))}`);
      if (level === "fault") faults++;
    }
  }
  console.log(faults > 0 ? `\n${count(faults, "fault")} to mend.` : "\nNo faults.");
  return faults === 0;
}
