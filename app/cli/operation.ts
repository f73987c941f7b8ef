// The commands that set up and run the bot.
import type { Command } from "commander";
import { UserError } from "../../src/errors.js";
import { DEFAULT_CONFIG_FILE, globalOptions } from "./globals.js";

async function runServer(command: Command, withConsole: boolean): Promise<void> {
  if (!globalOptions(command).configFile) {
    throw new UserError(`"serve" needs a settings file. "maintbot init" writes one, and "maintbot demo" runs without.`);
  }
  // Optimising Prisma's WebAssembly leaves some 60 MB with the process for good, and its results are cached anyway.
  (await import("node:v8")).setFlagsFromString("--no-wasm-dynamic-tiering --no-wasm-tier-up");
  const { withRuntime } = await import("./installation.js");
  const { CONNECTIONS } = await import("../settings/schema.js");
  const { serve } = await import("./serve.js");
  await withRuntime(command, CONNECTIONS, (runtime) => serve(runtime, { withConsole }));
}

async function runDemo(): Promise<void> {
  await (await import("../demo/demo.js")).runDemo();
}

export function registerOperation(program: Command): void {
  program
    .command("serve")
    .description("run the bot")
    .option("--console", "also take commands from this terminal, as the local admin")
    .action((options: { console?: boolean }, command: Command) => runServer(command, options.console ?? false));

  program
    .command("demo")
    .description("run the bot on sample data in a folder of its own, with this terminal as the chat")
    .action(runDemo);

  program
    .command("start")
    .description("serve if there is a settings file, otherwise demo")
    .action((_options: unknown, command: Command) =>
      globalOptions(command).configFile ? runServer(command, false) : runDemo(),
    );

  program
    .command("init")
    .description("write a commented settings file")
    .action(async (_options: unknown, command: Command) => {
      (await import("./init.js")).writeSettingsFile(globalOptions(command).configFile ?? DEFAULT_CONFIG_FILE);
    });

  program
    .command("doctor")
    .description("check each configured connection and say what to mend")
    .action(async (_options: unknown, command: Command) => {
      const { withRuntime } = await import("./installation.js");
      const { CONNECTIONS } = await import("../settings/schema.js");
      const { doctor } = await import("./doctor.js");
      if (!(await withRuntime(command, CONNECTIONS, doctor))) process.exitCode = 1;
    });
}
