import type { Command } from "commander";
import { messageOf, UserError } from "../../src/errors.js";
import { oneLine } from "../../src/text.js";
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
  } catch (error) {
    if (error instanceof UserError) throw error;
    // Node would print the whole error, and an SDK's can hold secrets.
    runtime.core.logger.debug({ err: error }, "The command failed");
    const cause = runtime.core.redact(oneLine(messageOf(error)).trim());
    throw new UserError(`"${command.name()}" failed: ${cause}\nSet log.level to debug to see where.`);
  } finally {
    await runtime.close();
  }
}

/** A command that is run in the wrong folder starts a new database there, and would report that all is quiet. */
export async function warnIfEmpty({ core: { db }, databaseName }: Runtime): Promise<void> {
  const any = { select: { id: true } };
  if ((await db.notice.findFirst(any)) ?? (await db.circuit.findFirst(any)) ?? (await db.maintenance.findFirst(any)))
    return;
  console.error(`maintbot: The database ${databaseName} is empty. If you meant another, give --data or --config.`);
}
