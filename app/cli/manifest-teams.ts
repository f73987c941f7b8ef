import type { Command } from "commander";

export function registerTeamsManifest(manifest: Command): void {
  void manifest;
}
