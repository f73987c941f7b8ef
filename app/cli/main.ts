import { Command, CommanderError, Option } from "commander";
import { UserError } from "../../src/errors.js";

/** Every command imports its implementation when it runs, so that `parse` loads no database or chat SDK. */
function buildProgram(): Command {
  const program = new Command("maintbot")
    .description("Reads carriers' maintenance notices and tells your team what they do to your network.")
    .addOption(
      new Option("--config <file>", "settings file (default: maintbot.yaml if present)").env("MAINTBOT_CONFIG"),
    )
    .addOption(new Option("--data <dir>", "data folder (default: data)").env("MAINTBOT_DATA"))
    .exitOverride();
  return program;
}

/** Runs the command line and gives the exit code. A command reports partial failure through `process.exitCode`. */
export async function main(args: string[]): Promise<number> {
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
