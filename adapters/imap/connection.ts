import { ImapFlow, type ImapFlowOptions } from "imapflow";
import { MAX_NOTICE_BYTES } from "../../src/parser/limits.js";
import { MINUTE } from "../../src/time/clock.js";
import { readNamedFile, type SignIn, type SourceContext } from "../mail/context.js";
import { explained } from "./errors.js";
import type { ImapSettings } from "./settings.js";

const MINUTE_MS = 1000 * MINUTE;

const OPTIONS = {
  logger: false,
  clientInfo: { name: "maintbot" },
  // By default IDLE starts 15 s after the last command, and mail that comes in that time is seen late.
  autoIdleDelay: 100,
  // Servers may drop an IDLE after 29 minutes, and firewalls far sooner.
  maxIdleTime: 4 * MINUTE_MS,
  connectionTimeout: MINUTE_MS / 2,
  socketTimeout: MINUTE_MS,
  // Room for a server that sends a whole mail when asked for part of it.
  maxLiteralSize: 4 * MAX_NOTICE_BYTES,
} satisfies ImapFlowOptions;

async function signInFor(
  { microsoft, google, user }: ImapSettings,
  context: SourceContext,
): Promise<SignIn | undefined> {
  if (microsoft) {
    return (await import("../graph/sign-in.js")).microsoftSignIn(microsoft, "https://outlook.office365.com", context);
  }
  return (
    google && (await import("../gmail/sign-in.js")).googleSignIn(google, user, "https://mail.google.com/", context)
  );
}

/** One connection at a time, made again when it is next needed: an ImapFlow cannot reconnect. */
export class Connection {
  private client: ImapFlow | undefined;
  private lastDrop = -Infinity;

  constructor(
    private readonly settings: ImapSettings,
    private readonly context: SourceContext,
  ) {
    context.signal.addEventListener("abort", () => this.client?.close());
  }

  /** Runs commands, and puts a failure of theirs into words. */
  async use<Result>(work: (client: ImapFlow) => Promise<Result>): Promise<Result> {
    const client = this.client?.usable ? this.client : await this.connect();
    try {
      return await work(client);
    } catch (error) {
      const isOurs = error instanceof Error && !("code" in error || "responseStatus" in error);
      throw isOurs ? error : explained(error, this.settings);
    }
  }

  private async connect(): Promise<ImapFlow> {
    const { settings, context } = this;
    const { host, port, security, caFile, user, password } = settings;
    // A connection ends when its token does, so each starts with a new one.
    const accessToken = await (await signInFor(settings, context))?.(true);
    context.signal.throwIfAborted();
    const client = new ImapFlow({
      ...OPTIONS,
      host,
      port,
      secure: security === "tls",
      // Left unset, it would send the password in the clear to a server that offers no STARTTLS.
      doSTARTTLS: security === "starttls",
      ...(caFile && { tls: { ca: readNamedFile(context, "caFile", caFile) } }),
      auth: accessToken ? { user, accessToken } : { user, pass: password },
    });
    this.client?.close();
    this.client = client;
    // The command under way rejects too, and "close" follows.
    client.on("error", () => undefined);
    try {
      await client.connect();
    } catch (error) {
      client.close();
      throw explained(error, settings);
    }
    client.on("exists", context.wake);
    client.on("close", () => this.dropped());
    return client;
  }

  /** Reconnects at once, unless the server keeps hanging up: then the next poll is soon enough. */
  private dropped(): void {
    const now = performance.now();
    if (now - this.lastDrop > MINUTE_MS) this.context.wake();
    this.lastDrop = now;
  }
}
