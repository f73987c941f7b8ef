import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { eventually, freePort, scratchFolder } from "../support/scratch.js";

/** Debian's Alertmanager on loopback, with no cluster, no receiver and nothing stored. */
export async function startAlertmanager(port) {
  const address = `127.0.0.1:${port ?? (await freePort())}`;
  const folder = scratchFolder();
  writeFileSync(join(folder, "config.yml"), "route: { receiver: none }\nreceivers: [{ name: none }]\n");
  const args = ["--config.file=config.yml", "--storage.path=data", "--cluster.listen-address="];
  const child = spawn("prometheus-alertmanager", [...args, `--web.listen-address=${address}`], {
    cwd: folder,
    stdio: "ignore",
  });
  await once(child, "spawn");
  const exited = once(child, "exit");
  const stop = () => (child.kill("SIGKILL"), exited);
  onTestFinished(stop);

  const url = `http://${address}`;
  async function call(method, path, body) {
    const headers = { "content-type": "application/json" };
    const response = await fetch(`${url}/api/v2/${path}`, { method, headers, body: JSON.stringify(body) });
    const text = await response.text();
    expect(response.status, text).toBe(200);
    return text && JSON.parse(text);
  }
  await eventually(() => call("GET", "status"));

  const seconds = (iso) => Date.parse(iso) / 1000;
  async function standing() {
    return (await call("GET", "silences"))
      .filter(({ status }) => status.state !== "expired")
      .map((one) => ({ ...one, value: one.matchers[0].value, start: seconds(one.startsAt), end: seconds(one.endsAt) }))
      .sort((a, b) => a.end - b.end || a.value.localeCompare(b.value));
  }
  return { url, call, standing, stop };
}
