// Links and sessions are sealed values, so no table of them has to be shared between replicas or swept.
import { randomBytes } from "node:crypto";
import { splitId } from "../../src/chat/person.js";
import type { Request } from "../../src/chat/request.js";
import type { Access, Core } from "../../src/core.js";
import { fingerprint } from "../../src/hash.js";
import type { Memos } from "../../src/store/memo.js";
import { clip, oneLine } from "../../src/text.js";
import { Seal } from "../seal.js";

export interface Visitor {
  name: string;
  zone: string;
  /** The person and the channel that asked, in short, since ids can be too long for a link. Null at the console. */
  ids: string[] | null;
}

type Use = "link" | "session";
type Sealed = [name: string, zone: string, ids: string[] | null, expiresAt: number];

const KEY = "key";

function shortId(id: string): string {
  return fingerprint(id).slice(0, 12);
}

export function visitorOf({ caller, channel }: Pick<Request, "caller" | "channel">, zone: string): Visitor {
  const isLocal = splitId(caller.id).platform === "console";
  return { name: clip(oneLine(caller.name), 24), zone, ids: isLocal ? null : [caller.id, channel].map(shortId) };
}

function mayLook(access: Access, { ids }: Visitor): boolean {
  if (ids === null || access.default !== "none") return true;
  return [...access.viewers, ...access.operators, ...access.admins].some((id) => ids.includes(shortId(id)));
}

export class Passes {
  constructor(
    private readonly core: Core,
    private readonly memos: Memos,
  ) {}

  async issue(use: Use, { name, zone, ids }: Visitor, lifetime: number): Promise<string> {
    return (await this.seal()).close([name, zone, ids, Math.floor(this.core.clock() + lifetime)], use);
  }

  /** Null unless the pass is ours, is still in date, and its holder still has a role. */
  async check(use: Use, pass: string | null | undefined): Promise<Visitor | null> {
    const opened = pass ? (await this.seal()).open(pass, use) : null;
    if (!opened) return null;
    const [name, zone, ids, expiresAt] = opened;
    const visitor = { name, zone, ids };
    return this.core.clock() < expiresAt && mayLook(this.core.policy.access, visitor) ? visitor : null;
  }

  async replaceKey(): Promise<string> {
    const key = randomBytes(32).toString("base64url");
    await this.memos.set(KEY, key);
    return key;
  }

  /** Read each time, so that a key replaced by another process counts at once. */
  async key(): Promise<string> {
    return (await this.memos.get(KEY)) ?? this.replaceKey();
  }

  private async seal(): Promise<Seal<Sealed>> {
    return new Seal(await this.key(), "web");
  }
}
