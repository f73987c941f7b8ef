import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The path of a file shipped with maintbot. This module runs from src/ in tests and from a folder of dist/ otherwise. */
export function packagePath(...parts: string[]): string {
  const parent = dirname(dirname(fileURLToPath(import.meta.url)));
  return join(existsSync(join(parent, "package.json")) ? parent : dirname(parent), ...parts);
}
