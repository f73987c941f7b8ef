import { writeFileSync } from "node:fs";
import type { Command } from "commander";
import { messageOf, UserError } from "../../src/errors.js";

interface Options {
  appId?: string;
  url?: string;
  output: string;
}

/** Rises by the minute, so that Teams takes each new package as an update. */
function versionAt(now: number): string {
  const minutes = Math.floor(now / 60);
  return `1.${Math.floor(minutes / 1440)}.${minutes % 1440}`;
}

async function writeTeamsPackage(options: Options, command: Command): Promise<void> {
  const { withRuntime } = await import("./installation.js");
  const { offeredCommands, publicUrlOf } = await import("./manifest-parts.js");
  const { teamsPackage } = await import("../../adapters/teams/manifest.js");
  const { isGuid, ROUTE } = await import("../../adapters/teams/settings.js");
  await withRuntime(command, options.appId ? [] : ["teams"], async (runtime) => {
    const appId = options.appId?.toLowerCase() ?? runtime.settings.teams?.appId;
    if (!appId) throw new UserError("The bot's app id is needed. Set teams.appId, or give --app-id.");
    if (!isGuid(appId)) throw new UserError("The app id must be the GUID on the app registration's overview.");
    const publicUrl = publicUrlOf(runtime, options.url);
    if (!publicUrl.startsWith("https:"))
      console.error(`Teams calls only https addresses, and ${publicUrl} is not one.`);
    const version = versionAt(runtime.core.clock());
    const zip = await teamsPackage({ appId, publicUrl, version, commands: await offeredCommands(runtime) });
    try {
      writeFileSync(options.output, zip);
    } catch (error) {
      throw new UserError(`${options.output} cannot be written: ${messageOf(error)}`);
    }
    console.log(`Wrote ${options.output}. Upload it in Teams under Apps > Manage your apps, and add it to a team.`);
    console.log(`Set the Azure Bot's messaging endpoint to ${publicUrl}${ROUTE}`);
  });
}

export function registerTeamsManifest(manifest: Command): void {
  manifest
    .command("teams")
    .description("write the app package to upload to Teams")
    .option("--app-id <guid>", "the bot's app id (default: teams.appId)")
    .option("--url <address>", "the server's public address (default: http.publicUrl)")
    .option("-o, --output <file>", "where to write it", "maintbot-teams.zip")
    .action(writeTeamsPackage);
}
