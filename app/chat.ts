import type { ChatAdapter, ChatContext } from "../adapters/service.js";
import { reportSource } from "../src/alerts/source-health.js";
import { listSubscriptions } from "../src/alerts/subscriptions.js";
import { splitId } from "../src/chat/person.js";
import type { Dispatch } from "../src/chat/request.js";
import { unique } from "../src/collections.js";
import { messageOf } from "../src/errors.js";
import { memosOf } from "../src/store/memo.js";
import type { Runtime } from "./runtime.js";

/** Every channel that maintbot is meant to write to. */
export async function knownChannels({ core, settings }: Runtime): Promise<string[]> {
  const subscribed = [...(await listSubscriptions(core.db)), ...settings.subscriptions].map(({ channel }) => channel);
  return unique([...subscribed, ...(settings.adminChannel ? [settings.adminChannel] : [])]);
}

function contextFor(platform: string, runtime: Runtime, dispatch: Dispatch): ChatContext {
  const { core, settings, fetch } = runtime;
  const logger = core.logger.child({ platform });
  return {
    dispatch,
    logger,
    fetch,
    clock: core.clock,
    memos: memosOf(core.db, platform),
    publicUrl: settings.http.publicUrl ?? null,
    channels: async () =>
      (await knownChannels(runtime)).map(splitId).flatMap((id) => (id.platform === platform ? id.local : [])),
    report: (name, result) =>
      reportSource(core, name, result).catch((error: unknown) => logger.error(messageOf(error))),
  };
}

/** Loads the SDK of each configured platform, and of no other. */
export async function chatAdapters(runtime: Runtime, dispatch: Dispatch): Promise<ChatAdapter[]> {
  const { slack, teams, mattermost } = runtime.settings;
  const context = (platform: string): ChatContext => contextFor(platform, runtime, dispatch);
  const adapters = [
    slack && (await import("../adapters/slack/index.js")).createSlack(slack, context("slack")),
    teams && (await import("../adapters/teams/index.js")).createTeams(teams, context("teams")),
    mattermost && (await import("../adapters/mattermost/index.js")).createMattermost(mattermost, context("mattermost")),
  ];
  return adapters.filter((adapter) => adapter !== undefined);
}
