import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

const BIN = fileURLToPath(new URL("../../bin/maintbot.js", import.meta.url));

/** The built executable, in `cwd` and with none of this process's settings. `stdout` and `stderr` grow as it runs. */
export function spawnMaintbot(cwd, args, env = {}) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: { PATH: process.env.PATH, TZ: "UTC", ...env } });
  const running = { child, stdout: "", stderr: "", exited: once(child, "close").then(([code]) => code) };
  for (const stream of ["stdout", "stderr"])
    child[stream].setEncoding("utf8").on("data", (text) => (running[stream] += text));
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await running.exited;
  });
  return running;
}

export async function maintbot(cwd, args, { env, input } = {}) {
  const running = spawnMaintbot(cwd, args, env);
  running.child.stdin.on("error", () => undefined).end(input);
  const code = await running.exited;
  return { code, stdout: running.stdout, stderr: running.stderr };
}
