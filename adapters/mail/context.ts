import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { messageOf } from "../../src/errors.js";

/** What a source is given for one spell of work. */
export interface SourceContext {
  fetch: typeof fetch;
  /** Relative paths in the settings start here. */
  baseDir: string;
  /** Ends the spell, with every request and connection of it. */
  signal: AbortSignal;
  /** Asks for a look at the mailbox now. */
  wake: () => void;
}

/** Gives an access token. `renew` passes over one that is cached, because the server has refused it. */
export type SignIn = (renew: boolean) => Promise<string>;

export function readNamedFile({ baseDir }: SourceContext, key: string, path: string): string {
  try {
    return readFileSync(resolve(baseDir, path), "utf8");
  } catch (error) {
    throw new Error(`${key} cannot be read: ${messageOf(error)}`, { cause: error });
  }
}
