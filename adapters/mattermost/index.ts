import type { ChatAdapter, ChatContext } from "../service.js";
import type { MattermostSettings } from "./settings.js";

export function createMattermost(settings: MattermostSettings, context: ChatContext): ChatAdapter {
  void [settings, context];
  throw new Error("not built");
}
