import { spawnSync } from "node:child_process";
import { join } from "node:path";

export interface Cost {
  wallMilliseconds: number;
  cpuMilliseconds: number;
}

const ROOT = join(import.meta.dirname, "../../..");

/** What one Node process costs, with no environment, so that no LLM key or preloaded module reaches it. */
export function costOfNode(args: readonly string[], cwd = ROOT): Cost {
  const started = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ["--require", join(import.meta.dirname, "usage-at-exit.cjs"), ...args],
    { cwd, env: {}, encoding: "utf8", stdio: ["ignore", "ignore", "pipe"] },
  );
  const wallMilliseconds = performance.now() - started;
  if (status !== 0) throw new Error(`node ${args.join(" ")} exited with ${status}. ${stderr}`);
  const usage = JSON.parse(stderr.slice(stderr.lastIndexOf("\n"))) as NodeJS.ResourceUsage;
  return {
    wallMilliseconds,
    cpuMilliseconds: (usage.userCPUTime + usage.systemCPUTime) / 1000,
  };
}

/** Runs in the file's own folder, away from any settings file. */
export function costOfParse(folder: string, file: string): Cost {
  return costOfNode([join(ROOT, "bin/maintbot.js"), "parse", "--json", file], folder);
}
