import { existsSync } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import { messageOf, UserError } from "../../src/errors.js";
import type { InventorySource, Snapshot } from "../../src/inventory/sync/draft.js";
import { decodeText, readSheets } from "../../src/parser/input/index.js";
import { MEBIBYTE, overLimit, Refusal } from "../../src/parser/limits.js";
import { readTables } from "./table.js";

const MAX_FILE_BYTES = 50 * MEBIBYTE;
const YAML_OPENING = /^(?:circuits?|providers?|location): *\n\s*[-#]/m;
const CAUSES: Record<string, string> = { ENOENT: "there is no such file", EISDIR: "it is a folder" };

async function bytesOf(path: string): Promise<Buffer> {
  try {
    if ((await stat(path)).size > MAX_FILE_BYTES) throw overLimit("The file", MAX_FILE_BYTES / MEBIBYTE, "MiB");
    return await readFile(path);
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : new Refusal(`${CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error)}.`);
  }
}

async function readInventory(path: string, bytes: Uint8Array): Promise<Snapshot> {
  const opening = decodeText(bytes.subarray(0, 4096));
  if (/\.(ya?ml|json)$/i.test(path) || YAML_OPENING.test(opening))
    return (await import("./yaml.js")).readYaml(path, decodeText(bytes));
  return readTables(path, await readSheets(bytes, basename(path)));
}

/** @param path Absolute, since it is what tells one file's circuits from another's. */
export function fileSource(path: string): InventorySource {
  return {
    name: path,
    async read(onProgress) {
      onProgress(`Reading ${basename(path)}`);
      try {
        return await readInventory(path, await bytesOf(path));
      } catch (error) {
        throw error instanceof Refusal ? new UserError(`${path} cannot be read: ${error.message}`) : error;
      }
    },
    couldHaveBeen: (other) => basename(other) !== other && (!existsSync(other) || basename(other) === basename(path)),
  };
}
