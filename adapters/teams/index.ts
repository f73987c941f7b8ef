import type { ChatAdapter, ChatContext } from "../service.js";
import type { TeamsSettings } from "./settings.js";

export function createTeams(settings: TeamsSettings, context: ChatContext): ChatAdapter {
  void [settings, context];
  throw new Error("not built");
}
