import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { messageOf, UserError } from "../../src/errors.js";
import { packagePath } from "../../src/package-root.js";

export function writeSettingsFile(file: string): void {
  const example = readFileSync(packagePath("examples", "maintbot.yaml"));
  try {
    mkdirSync(dirname(file), { recursive: true });
    // People will put tokens in it.
    writeFileSync(file, example, { flag: "wx", mode: 0o600 });
  } catch (error) {
    const exists = (error as NodeJS.ErrnoException).code === "EEXIST";
    throw new UserError(
      exists ? `${file} exists already, and was left alone.` : `${file} cannot be written: ${messageOf(error)}`,
    );
  }
  console.log(
    `Wrote ${file}. Fill in a chat platform and a mailbox, check them with "maintbot doctor", then run "maintbot serve".`,
  );
}
