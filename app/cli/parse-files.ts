import { createReadStream } from "node:fs";
import { messageOf } from "../../src/errors.js";
import { toContractJson } from "../../src/parser/contract.js";
import { splitNoticeStream } from "../../src/parser/input/mbox.js";
import {
  type ExplainedResult,
  type ExplainingReader,
  failure,
  joinResults,
  NO_ENVELOPE,
} from "../../src/parser/verdict.js";
import { createExplainingReader } from "../notice-reader.js";
import { tuneForShortRun } from "./parse-quick-start.js";

export interface ParseCommandOptions {
  json?: boolean;
  explain?: boolean;
  providerType?: string;
  dataFile?: string;
  verbose?: boolean;
}

type Printer = (file: string, result: ExplainedResult) => void;

const FILE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file.",
  EISDIR: "This is a folder. Name the files in it.",
  EACCES: "There is no permission to read this file.",
};

async function readerFor(configFile: string | null, providerType: string | undefined): Promise<ExplainingReader> {
  const { env } = process;
  // The settings' schema costs more to load than a notice costs to read.
  const { parser, baseDir } = configFile
    ? (await import("../settings/load.js")).loadSettings(configFile, env)
    : { parser: { carriers: [] }, baseDir: process.cwd() };
  return createExplainingReader(parser, { baseDir, env, fetch: (...request) => fetch(...request) }, providerType);
}

/** An mbox is read a mail at a time, so the limits hold for each mail and not for the file. */
async function readFile(file: string, read: ExplainingReader): Promise<ExplainedResult> {
  try {
    const results: ExplainedResult[] = [];
    for await (const notice of splitNoticeStream(file === "-" ? process.stdin : createReadStream(file))) {
      results.push({ ...(await read(notice)), text: "" });
    }
    const whole = joinResults(results);
    if (whole.readings.length <= 1) return whole;
    return { ...whole, readings: (await import("./parse-merge.js")).onePerMaintenance(results) };
  } catch (error) {
    const known = FILE_FAULTS[(error as NodeJS.ErrnoException).code ?? ""];
    return { ...failure(known ?? `The file cannot be read (${messageOf(error)}).`), envelope: NO_ENVELOPE, text: "" };
  }
}

async function printerFor({ json, explain = false, dataFile, verbose = false }: ParseCommandOptions): Promise<Printer> {
  if (dataFile) {
    const { printCompatible } = await import("./parse-compatible.js");
    return (_file, result) => printCompatible(result, verbose);
  }
  if (json) {
    return (file, { outcome, reason, readings, evidence }) => {
      const maintenances = readings.map(toContractJson);
      console.log(JSON.stringify({ file, outcome, reason, maintenances, ...(explain && { evidence }) }));
    };
  }
  const { summaryOf } = await import("./parse-summary.js");
  return (file, result) => console.log(summaryOf(file, result, explain));
}

/** Prints a result for each file, in order. False if any failed. */
export async function parseFiles(
  files: readonly string[],
  options: ParseCommandOptions,
  configFile: string | null,
): Promise<boolean> {
  const [read, print] = await Promise.all([readerFor(configFile, options.providerType), printerFor(options)]);
  let allRead = true;
  const inputs = options.dataFile ? [options.dataFile] : files;
  tuneForShortRun(inputs);
  for (const file of inputs) {
    const result = await readFile(file, read);
    print(file, result);
    allRead &&= result.outcome !== "failed";
  }
  return allRead;
}
