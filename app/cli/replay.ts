import { replay } from "../../src/maintenance/replay.js";
import { count } from "../../src/text.js";
import type { Runtime } from "../runtime.js";
import { Progress } from "./progress.js";

export async function replayNotices({ core }: Runtime): Promise<void> {
  const progress = new Progress();
  const { notices, changed, kept, maintenances } = await replay(core, (done, total) =>
    progress.show(`Notice ${done} of ${total}`),
  );
  progress.clear();
  console.log(
    `Read ${count(notices, "notice")} again: ${changed} now read differently. ${count(maintenances, "maintenance")} in all.`,
  );
  if (kept > 0)
    console.log(`Kept the earlier reading of ${count(kept, "notice")}, because the new one was less certain.`);
}
