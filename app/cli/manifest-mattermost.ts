import type { Command } from "commander";
import type { SlashCommand } from "../../adapters/mattermost/slash-command.js";
import { UserError } from "../../src/errors.js";
import type { Runtime } from "../runtime.js";

interface Options {
  url?: string;
  apply?: boolean;
  team?: string;
}

function steps(command: SlashCommand): string {
  return `1. Under Integrations > Bot Accounts, add a bot named maintbot. Put its token in mattermost.botToken.
2. Add the bot to your team, and to each channel that should get alerts.
3. Run this again with --apply, or add the command under Integrations > Slash Commands:
     Title:                     ${command.display_name}
     Command Trigger Word:      ${command.trigger}
     Request URL:               ${command.url}
     Request Method:            POST
     Response Username:         ${command.username}
     Autocomplete:              on
     Autocomplete Hint:         ${command.auto_complete_hint}
     Autocomplete Description:  ${command.auto_complete_desc}
4. Put the command's token in mattermost.commandToken.
5. If ${new URL(command.url).hostname} is a private address, add it to ServiceSettings.AllowedUntrustedInternalConnections.
6. Check it all with "maintbot doctor".`;
}

async function apply({ settings, env, fetch }: Runtime, command: SlashCommand, teamName?: string): Promise<string> {
  const { Client } = await import("../../adapters/mattermost/client.js");
  const { register } = await import("../../adapters/mattermost/slash-command.js");
  if (!settings.mattermost)
    throw new UserError("--apply needs mattermost.url and mattermost.botToken in the settings.");
  const { url, botToken, commandToken } = settings.mattermost;
  const client = new Client(url, env.MATTERMOST_ADMIN_TOKEN?.trim() || botToken, fetch);
  const { team, token, isNew } = await register(client, command, teamName);
  const done = `${isNew ? "Created" : "Updated"} /${command.trigger} in ${team}.`;
  return commandToken.includes(token)
    ? `${done} Its token is in the settings already.`
    : `${done} Put its token in mattermost.commandToken, and restart maintbot:\n${token}`;
}

async function printMattermostSteps(options: Options, command: Command): Promise<void> {
  const { withRuntime } = await import("./installation.js");
  const { offeredCommands, publicUrlOf } = await import("./manifest-parts.js");
  const { slashCommand } = await import("../../adapters/mattermost/slash-command.js");
  await withRuntime(command, options.apply ? ["mattermost"] : [], async (runtime) => {
    const definition = slashCommand(publicUrlOf(runtime, options.url), await offeredCommands(runtime));
    console.log(options.apply ? await apply(runtime, definition, options.team) : steps(definition));
  });
}

export function registerMattermostManifest(manifest: Command): void {
  manifest
    .command("mattermost")
    .description("print the steps that set up the bot and its slash command")
    .option("--url <address>", "the address at which Mattermost reaches this server (default: http.publicUrl)")
    .option("--apply", "register the command, as the bot or with the token in MATTERMOST_ADMIN_TOKEN")
    .option("--team <name>", "the team to register it in, when there are several")
    .action(printMattermostSteps);
}
