import { readFileSync } from "node:fs";
import { packagePath } from "../../src/package-root.js";

interface Manifest {
  features: { slash_commands: object[] };
  settings: { event_subscriptions: object; interactivity: object; socket_mode_enabled: boolean };
}

/** The shipped manifest is for Socket Mode. Given the server's public address, this makes it one for HTTP. */
export function slackManifest(publicUrl: string | null): Manifest {
  const manifest = JSON.parse(readFileSync(packagePath("manifest", "slack.json"), "utf8")) as Manifest;
  if (!publicUrl) return manifest;
  const url = `${publicUrl}/slack/events`;
  const { features, settings } = manifest;
  return {
    ...manifest,
    features: { ...features, slash_commands: features.slash_commands.map((command) => ({ ...command, url })) },
    settings: {
      ...settings,
      event_subscriptions: { ...settings.event_subscriptions, request_url: url },
      interactivity: { ...settings.interactivity, request_url: url },
      socket_mode_enabled: false,
    },
  };
}
