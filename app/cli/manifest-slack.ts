import type { Command } from "commander";
import { UserError } from "../../src/errors.js";
import { globalOptions } from "./globals.js";

async function printSlackManifest(
  { url, socket }: { url?: string; socket?: boolean },
  command: Command,
): Promise<void> {
  const { loadSettings } = await import("../settings/load.js");
  const { httpUrl } = await import("../../adapters/settings-fields.js");
  const { slackManifest } = await import("../../adapters/slack/manifest.js");
  const { http, slack } = loadSettings(globalOptions(command).configFile, process.env, []);
  const given = httpUrl.optional().safeParse(url);
  if (!given.success) throw new UserError("--url must be an address that starts with https://.");
  const publicUrl = given.data ?? (socket || slack?.appToken ? null : (http.publicUrl ?? null));
  console.error(publicUrl ? `For HTTP at ${publicUrl}.` : "For Socket Mode, which needs no public address.");
  console.log(JSON.stringify(slackManifest(publicUrl), null, 2));
}

export function registerSlackManifest(manifest: Command): void {
  manifest
    .command("slack")
    .description("print the app manifest: for HTTP when there is a public address, otherwise for Socket Mode")
    .option("--url <address>", "the server's public address (default: http.publicUrl)")
    .option("--socket", "choose Socket Mode even so")
    .action(printSlackManifest);
}
