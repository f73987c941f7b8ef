import type { Request } from "../../src/chat/request.js";
import type { SignIn, SignInLink, WebPage } from "../../src/commands/web.js";
import type { Core } from "../../src/core.js";
import { memosOf, type Memos } from "../../src/store/memo.js";
import { Passes, visitorOf } from "./passes.js";

export const MOUNT = "/web";
export const LINK_PARAMETER = "key";
const ADDRESS = "address";
const PROBE_MS = 3000;

export interface DoorSettings {
  publicUrl: string | null;
  /** Seconds. */
  linkLifetime: number;
  sessionLifetime: number;
}

type Address = Pick<SignInLink, "url" | "isPublic">;

/** Knows where the pages are, and hands out links to them: in the server, or in a command run beside it. */
export class WebDoor implements SignIn {
  readonly passes: Passes;
  private readonly memos: Memos;
  private served: Address | null = null;

  constructor(
    core: Core,
    readonly settings: DoorSettings,
    private readonly fetch: typeof globalThis.fetch,
  ) {
    this.memos = memosOf(core.db, "web");
    this.passes = new Passes(core, this.memos);
  }

  /** The path of the pages as a browser sees it, behind any proxy. */
  get root(): string {
    const { publicUrl } = this.settings;
    return (publicUrl ? new URL(publicUrl).pathname.replace(/\/$/, "") : "") + MOUNT;
  }

  async open(ownUrl: string): Promise<void> {
    const { publicUrl } = this.settings;
    this.served = { url: publicUrl ?? ownUrl, isPublic: publicUrl !== null };
    await this.passes.key();
    await this.memos.set(ADDRESS, JSON.stringify(this.served));
  }

  async linkTo(page: WebPage, asker: Pick<Request, "caller" | "channel">, zone: string): Promise<SignInLink | null> {
    const address = await this.address();
    if (!address) return null;
    const lifetime = this.settings.linkLifetime;
    const pass = await this.passes.issue("link", visitorOf(asker, zone), lifetime);
    return { ...address, url: `${address.url}${MOUNT}/${page}?${LINK_PARAMETER}=${pass}`, lifetime };
  }

  async revokeAll(): Promise<void> {
    await this.passes.replaceKey();
  }

  private async address(): Promise<Address | null> {
    if (this.served) return this.served;
    if (this.settings.publicUrl) return { url: this.settings.publicUrl, isPublic: true };
    const noted = JSON.parse((await this.memos.get(ADDRESS)) ?? "null") as Address | null;
    return noted && (noted.isPublic || (await this.answers(noted.url))) ? noted : null;
  }

  /** A server that crashed has left its address behind. */
  private async answers(url: string): Promise<boolean> {
    try {
      const response = await this.fetch(`${url}/healthz`, { redirect: "error", signal: AbortSignal.timeout(PROBE_MS) });
      await response.body?.cancel();
      return response.ok;
    } catch (error) {
      // A busy server is slow to answer; a port that nothing holds refuses at once.
      return error instanceof Error && error.name === "TimeoutError";
    }
  }
}
