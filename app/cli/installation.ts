import type { Command } from "commander";
import { openRuntime, processSurroundings, type Runtime } from "../runtime.js";
import { loadSettings } from "../settings/load.js";
import { CONNECTIONS, SECTIONS, type Section } from "../settings/schema.js";
import { globalOptions } from "./globals.js";

/**
 * Opens the installation that the global options name, for the length of `work`.
 * @param connections The sections for outside systems that the command cannot do without.
 */
export async function withRuntime<Result>(
  command: Command,
  connections: readonly Section[],
  work: (runtime: Runtime) => Promise<Result>,
): Promise<Result> {
  const { configFile, dataDir } = globalOptions(command);
  const surroundings = processSurroundings();
  const needed = SECTIONS.filter((section) => connections.includes(section) || !CONNECTIONS.includes(section));
  const runtime = await openRuntime(loadSettings(configFile, surroundings.env, needed), dataDir, surroundings);
  try {
    return await work(runtime);
  } finally {
    await runtime.close();
  }
}
