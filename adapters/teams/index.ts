import { HeldForms } from "../held-forms.js";
import type { ChatAdapter, ChatContext } from "../service.js";
import { checkTeams } from "./check.js";
import { Directory } from "./directory.js";
import { Listeners } from "./listeners.js";
import { Poster } from "./poster.js";
import { Responder } from "./responder.js";
import { teamsRouter } from "./route.js";
import { Connector } from "./sdk.js";
import { Secrets } from "./secrets.js";
import type { TeamsSettings } from "./settings.js";
import { SignIn } from "./sign-in.js";

export function createTeams(settings: TeamsSettings, context: ChatContext): ChatAdapter {
  const { logger } = context;
  const signIn = new SignIn(settings, context);
  const connector = new Connector(settings, signIn, context.fetch);
  const directory = new Directory(context.memos, connector, settings.serviceUrl);
  const poster = new Poster(connector, directory);
  const forms = new HeldForms(settings.appPassword, context.clock);
  const secrets = new Secrets(settings.appPassword);
  const responder = new Responder(connector, secrets, logger);
  const listeners = new Listeners(connector, directory, forms, secrets, responder, context);
  return {
    name: "teams",
    pace: poster.pace,
    router: teamsRouter(settings, listeners, logger),
    post: (message) => poster.post(message),
    update: (channel, messageId, card) => poster.update(channel, messageId, card),
    hidesReplies: (channel) => poster.hidesReplies(channel),
    async stop() {
      // A request that is under way may yet leave work for later.
      await listeners.pending.settled();
      await listeners.pending.settled();
    },
    check: () => checkTeams({ signIn, connector, directory }, settings, context),
  };
}
