// The commands that work on the stored notices and maintenances.
import type { Command } from "commander";
import type { Runtime } from "../runtime.js";

/** `work` gives false for a partial failure, which it has explained. */
async function onRecords(command: Command, work: (runtime: Runtime) => Promise<boolean | void>): Promise<void> {
  const { withRuntime } = await import("./installation.js");
  if ((await withRuntime(command, [], work)) === false) process.exitCode = 1;
}

/** For the commands that tell what is stored. */
function onStored(command: Command, work: (runtime: Runtime) => Promise<boolean | void>): Promise<void> {
  return onRecords(command, async (runtime) => {
    const result = await work(runtime);
    await (await import("./installation.js")).warnIfEmpty(runtime);
    return result;
  });
}

export function registerRecords(program: Command): void {
  program
    .command("ingest")
    .description("store notices from files, folders and mbox files")
    .argument("<paths...>", "- is standard input")
    .action((paths: string[], _options: unknown, command: Command) =>
      onRecords(command, async (runtime) => (await import("./ingest.js")).ingestPaths(runtime, paths)),
    );

  program
    .command("run")
    .description('run a chat command as the local admin, such as "run upcoming 14d" or "run help"')
    .argument("[words...]")
    .allowUnknownOption()
    .helpOption(false)
    .action((words: string[], _options: unknown, command: Command) =>
      onStored(command, async (runtime) => (await import("./run.js")).runChatCommand(runtime, words)),
    );

  program
    .command("export")
    .description("print the present state as one JSON object")
    .action((_options: unknown, command: Command) =>
      onStored(command, async ({ core }) => {
        const { moment } = await import("../../src/core.js");
        const { exportState } = await import("../../src/maintenance/export.js");
        console.log(JSON.stringify(await exportState(moment(core)), null, process.stdout.isTTY ? 2 : undefined));
      }),
    );

  program
    .command("replay")
    .description("read every stored notice again, keeping what people did")
    .action((_options: unknown, command: Command) =>
      onStored(command, async (runtime) => (await import("./replay.js")).replayNotices(runtime)),
    );
}
