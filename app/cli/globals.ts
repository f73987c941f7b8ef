import { existsSync } from "node:fs";
import type { Command } from "commander";

export interface GlobalOptions {
  /** The settings file, or null when there is none to read. */
  configFile: string | null;
  dataDir: string;
}

export const DEFAULT_CONFIG_FILE = "maintbot.yaml";

export function globalOptions(command: Command): GlobalOptions {
  const { config, data } = command.optsWithGlobals<{ config?: string; data?: string }>();
  return {
    configFile: config || (existsSync(DEFAULT_CONFIG_FILE) ? DEFAULT_CONFIG_FILE : null),
    dataDir: data || "data",
  };
}
