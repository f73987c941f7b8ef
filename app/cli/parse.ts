import { type Command, Option } from "commander";
import { globalOptions } from "./globals.js";
import type { ParseCommandOptions } from "./parse-files.js";

export function registerParse(program: Command): void {
  program
    .command("parse")
    .description("read notices and print what they say; stores nothing")
    .argument("[files...]", "mail, mbox, Outlook, calendar, HTML or text files; - is standard input")
    .option("--json", "print one line of JSON a file")
    .option("--provider-type <key>", "read as this carrier instead of recognising it")
    .option("--explain", "show which carrier matched and where each field came from")
    .addOption(
      new Option("--data-file <file>", "read one file and print as circuit-maintenance-parser does").conflicts([
        "json",
        "explain",
      ]),
    )
    .addOption(
      new Option("--data-type <type>", "accepted for circuit-maintenance-parser; the content decides").choices([
        "email",
        "html",
        "ical",
      ]),
    )
    .option("-v, --verbose", "with --data-file, log where each field came from")
    .action(async (files: string[], options: ParseCommandOptions, command: Command) => {
      if (files.length === 0 && !options.dataFile) command.error("error: name a file, or - for standard input");
      if (files.length > 0 && options.dataFile) command.error("error: give either files or --data-file, not both");
      const { parseFiles } = await import("./parse-files.js");
      if (!(await parseFiles(files, options, globalOptions(command).configFile))) process.exitCode = 1;
    });
}
