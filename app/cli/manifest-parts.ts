// What the Teams and Mattermost manifests both need.
import { httpUrl } from "../../adapters/settings-fields.js";
import type { Command } from "../../src/commands/command.js";
import { helpCommand } from "../../src/commands/help.js";
import { UserError } from "../../src/errors.js";
import { commandsOf, loadFeatures } from "../features/index.js";
import type { Runtime } from "../runtime.js";

export function publicUrlOf({ settings }: Runtime, given: string | undefined): string {
  const { data, success } = httpUrl.optional().safeParse(given);
  if (!success) throw new UserError("--url must be an address that starts with https://.");
  const url = data ?? settings.http.publicUrl;
  if (!url) throw new UserError("The server's public address is needed. Set http.publicUrl, or give --url.");
  return url;
}

export async function offeredCommands(runtime: Runtime): Promise<Command[]> {
  const commands = commandsOf(await loadFeatures(runtime));
  return [helpCommand(commands), ...commands];
}
