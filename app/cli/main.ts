import { readFileSync } from "node:fs";
import { Command, CommanderError, Option } from "commander";
import { UserError } from "../../src/errors.js";
import { packagePath } from "../../src/package-root.js";
import { registerDatabase } from "./database.js";
import { registerInventory } from "./inventory.js";
import { registerManifest } from "./manifest.js";
import { registerOperation } from "./operation.js";
import { registerParse } from "./parse.js";
import { registerRecords } from "./records.js";

function pointToHelp({ commands }: Command, parentName: string): void {
  for (const command of commands) {
    const name = `${parentName} ${command.name()}`;
    pointToHelp(command.showHelpAfterError(`(See "${name} --help".)`), name);
  }
}

/** Every command imports its implementation when it runs, so that `parse` loads no database or chat SDK. */
function buildProgram(): Command {
  const { version } = JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string };
  const program = new Command("maintbot")
    .description("Reads carriers' maintenance notices and tells your team what they do to your network.")
    .version(version)
    .addOption(
      new Option("--config <file>", "settings file (default: maintbot.yaml if present)").env("MAINTBOT_CONFIG"),
    )
    .addOption(new Option("--data <dir>", "data folder (default: data)").env("MAINTBOT_DATA"))
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();
  registerOperation(program);
  registerManifest(program);
  registerParse(program);
  registerRecords(program);
  registerInventory(program);
  registerDatabase(program);
  pointToHelp(program, "maintbot");
  return program.showHelpAfterError(
    '(--help lists the commands. Chat commands follow "run", as in "maintbot run upcoming".)',
  );
}

/** Runs the command line and gives the exit code. A command reports partial failure through `process.exitCode`. */
export async function main(args: string[]): Promise<number> {
  // A reader such as `head` may leave early, and the work must still finish.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  try {
    await buildProgram().parseAsync(args, { from: "user" });
    return Number(process.exitCode ?? 0);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (!(error instanceof UserError)) throw error;
    process.stderr.write(`maintbot: ${error.message}\n`);
    return 1;
  }
}
