import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import type { Command } from "../../src/commands/command.js";
import { packagePath } from "../../src/package-root.js";
import { colourIcon, outlineIcon } from "./icons.js";
import { LIMITS } from "./limits.js";

/** Teams lists only twelve, so these come first. `help` shows the rest. */
const FAVOURITES = {
  shared: "help upcoming now risks show ack schedule check timeline subscribe digest review status".split(" "),
  personal: "help mine upcoming now risks show ack schedule check timeline review status".split(" "),
};

export interface AppDetails {
  appId: string;
  publicUrl: string;
  /** Teams takes a package over an installed one only when this is higher. */
  version: string;
  commands: readonly Pick<Command, "name" | "summary">[];
}

function listOf(favourites: readonly string[], { commands }: AppDetails): object[] {
  const chosen = favourites.flatMap((name) => commands.filter((command) => command.name === name));
  return [...new Set([...chosen, ...commands])]
    .slice(0, LIMITS.commandsInList)
    .map(({ name, summary }) => ({ title: name, description: summary.charAt(0).toUpperCase() + summary.slice(1) }));
}

/** The zip that an admin uploads to Teams. */
export async function teamsPackage(app: AppDetails): Promise<Uint8Array> {
  const { appId, publicUrl, version } = app;
  const fixed = JSON.parse(readFileSync(packagePath("manifest", "teams.json"), "utf8")) as {
    accentColor: string;
    icons: { color: string; outline: string };
  };
  const bot = {
    botId: appId,
    scopes: ["team", "groupChat", "personal"],
    supportsTargetedMessages: true,
    commandLists: [
      { scopes: ["team", "groupChat"], triggers: ["mention", "slash"], commands: listOf(FAVOURITES.shared, app) },
      { scopes: ["personal"], commands: listOf(FAVOURITES.personal, app) },
    ],
  };
  const manifest = {
    ...fixed,
    id: appId,
    version,
    developer: { name: "maintbot", websiteUrl: publicUrl, privacyUrl: publicUrl, termsOfUseUrl: publicUrl },
    bots: [bot],
    validDomains: [new URL(publicUrl).hostname],
  };
  return zipSync({
    "manifest.json": strToU8(JSON.stringify(manifest, null, 2)),
    [fixed.icons.color]: await colourIcon(fixed.accentColor),
    [fixed.icons.outline]: await outlineIcon(),
  });
}
