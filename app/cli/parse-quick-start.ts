import { statSync } from "node:fs";
import { setFlagsFromString } from "node:v8";

const SHORT_RUN_BYTES = 512 * 1024;

/** Optimising the parser's patterns takes a sixth of a run over one mail, and repays itself only after many. */
export function tuneForShortRun(files: readonly string[]): void {
  const [file, another] = files;
  if (file === undefined || another !== undefined) return;
  try {
    if (statSync(file).size <= SHORT_RUN_BYTES) setFlagsFromString("--no-regexp-optimization");
  } catch {
    // Reading the file reports what is wrong with it.
  }
}
