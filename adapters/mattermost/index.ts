import { HeldForms } from "../held-forms.js";
import type { ChatAdapter, ChatContext } from "../service.js";
import { Buttons, type Asker } from "./buttons.js";
import { checkMattermost } from "./check.js";
import { Client } from "./client.js";
import { Listeners } from "./listeners.js";
import { Poster } from "./poster.js";
import { Responder } from "./responder.js";
import type { MattermostSettings } from "./settings.js";

export function createMattermost(settings: MattermostSettings, context: ChatContext): ChatAdapter {
  const { url, botToken, commandToken } = settings;
  const client = new Client(url, botToken, context.fetch);
  // Whoever manages slash commands can read a command's token, so the seals rest on the bot's.
  const buttons = new Buttons(botToken, context.publicUrl);
  const forms = new HeldForms<Asker>(botToken, context.clock);
  const poster = new Poster(client, buttons, context.logger);
  const responder = new Responder(client, poster, buttons, forms, context);
  const listeners = new Listeners(commandToken, client, buttons, forms, responder, context);
  return {
    name: "mattermost",
    pace: poster.pace,
    router: listeners.router(),
    post: (message) => poster.post(message),
    update: (channel, messageId, card) => poster.update(channel, messageId, card),
    find: (message, since) => poster.find(message, since),
    // With collapsed threads, the default, only those who follow a thread see its replies.
    hidesReplies: () => Promise.resolve(true),
    stop: () => listeners.pending.settled(),
    check: () => checkMattermost(client, settings, context),
  };
}
