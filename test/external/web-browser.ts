import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

export function launchChromium() {
  const executablePath = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find((file) => existsSync(file));
  if (!executablePath) throw new Error("chromium is not on PATH. Install the packages in .ci/packages/web.txt.");
  const quiet =
    "disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync";
  const args = [
    ...quiet.split(" ").map((flag) => `--${flag}`),
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
  ];
  return chromium.launch({ executablePath, args });
}
