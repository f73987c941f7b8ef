import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { arrivalsIn, filesUnder } from "../../adapters/inbox/files.js";
import { messageOf } from "../../src/errors.js";
import { ingestAll } from "../../src/maintenance/backlog.js";
import type { Arrival } from "../../src/maintenance/ingest.js";
import { count } from "../../src/text.js";
import { adoptSubscriptions, type Runtime } from "../runtime.js";
import { Progress } from "./progress.js";
import { describeReceipt } from "./receipt.js";

const STANDARD_INPUT = "-";
/** Past this many, notices that were read without doubt are only counted. */
const MOST_LISTED = 200;
const BATCH_SIZE = 48;

function causeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code === "ENOENT" ? "there is no such file or folder" : messageOf(error);
}

/** Gives whether everything was stored. An unreadable notice is stored too, and waits in `review`. */
export async function ingestPaths(runtime: Runtime, paths: readonly string[]): Promise<boolean> {
  const { core } = runtime;
  await adoptSubscriptions(runtime, { prune: false });
  const progress = new Progress();
  const tally = { parsed: 0, review: 0, failed: 0, ignored: 0, duplicate: 0, lost: 0 };
  let seen = 0;
  const complain = (path: string, error: unknown): never[] => {
    progress.clear();
    console.error(`maintbot: ${path}: ${causeOf(error)}`);
    tally.lost++;
    return [];
  };
  const expand = async (path: string): Promise<string[]> =>
    path !== STANDARD_INPUT && (await stat(path)).isDirectory() ? filesUnder(path) : [path];
  const files = (
    await Promise.all(paths.map((path) => expand(path).catch((error: unknown) => complain(path, error))))
  ).flat();

  async function* arrivals(): AsyncIterable<Arrival & { file: string; index: number }> {
    for (const [index, file] of files.entries()) {
      try {
        const chunks = file === STANDARD_INPUT ? process.stdin : createReadStream(file);
        for await (const arrival of arrivalsIn(chunks, `file:${basename(file)}`)) yield { ...arrival, file, index };
      } catch (error) {
        complain(file, error);
      }
    }
  }

  try {
    for await (const { arrival, receipt } of ingestAll(core, arrivals(), BATCH_SIZE)) {
      const result = receipt ? (receipt.duplicate ? "duplicate" : receipt.outcome) : "lost";
      tally[result]++;
      if (++seen <= MOST_LISTED || ["review", "failed", "lost"].includes(result)) {
        progress.clear();
        console.log(describeReceipt(arrival.file, receipt, { zone: core.policy.zone, now: core.clock() }));
      }
      progress.show(`File ${arrival.index + 1} of ${files.length}, ${count(seen, "notice")}`);
    }
  } catch (error) {
    complain(`stopped after ${count(seen, "notice")}; running it again skips those`, error);
  }
  progress.clear();
  const { parsed, review, failed, ignored, duplicate, lost } = tally;
  const parts = {
    read: parsed,
    unconfirmed: review,
    unreadable: failed,
    ignored,
    "already stored": duplicate,
    "not stored": lost,
  };
  const summary = Object.entries(parts).flatMap(([words, amount]) => (amount > 0 ? `${amount} ${words}` : []));
  console.log(summary.length > 0 ? `Notices: ${summary.join(", ")}.` : "No notices were found.");
  return lost === 0;
}
