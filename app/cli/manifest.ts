import type { Command } from "commander";
import { registerMattermostManifest } from "./manifest-mattermost.js";
import { registerSlackManifest } from "./manifest-slack.js";
import { registerTeamsManifest } from "./manifest-teams.js";

export function registerManifest(program: Command): void {
  const manifest = program.command("manifest").description("make what a chat platform needs to install the bot");
  registerSlackManifest(manifest);
  registerTeamsManifest(manifest);
  registerMattermostManifest(manifest);
}
