import type { Command } from "commander";

export function registerMattermostManifest(manifest: Command): void {
  void manifest;
}
