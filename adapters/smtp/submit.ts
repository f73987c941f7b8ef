// Uses nodemailer's connection rather than its transport, whose errors do not say how far the mail had got.
import { readFile } from "node:fs/promises";
import MailComposer from "nodemailer/lib/mail-composer";
import SMTPConnection from "nodemailer/lib/smtp-connection";
import { messageOf } from "../../src/errors.js";
import { DeskError, type DeskFault } from "../../src/tickets/desk.js";
import { connectionFailure } from "../mail/server.js";
import type { SmtpSettings } from "./settings.js";

export interface Letter {
  to: string;
  subject: string;
  text: string;
  messageId: string;
  /** Oldest first. The last is the mail that this one answers. */
  references: string[];
}

type Step = (start: (done: (error?: Error | null) => void) => void) => Promise<void>;

/** Signs in and runs `work`. A failure before `work` is `unavailable`. */
async function inSession(
  settings: SmtpSettings,
  work: (connection: SMTPConnection, step: Step) => Promise<void>,
): Promise<void> {
  const { host, port, security, caFile, user, password } = settings;
  const wait = settings.timeout * 1000;
  const unavailable =
    (explain: (error: unknown) => string) =>
    (error: unknown): never => {
      throw new DeskError("unavailable", explain(error));
    };
  const ca =
    caFile && (await readFile(caFile).catch(unavailable((error) => `caFile cannot be read: ${messageOf(error)}`)));
  const connection = new SMTPConnection({
    host,
    port,
    secure: security === "tls",
    requireTLS: security === "starttls",
    ignoreTLS: security === "none",
    tls: ca ? { ca } : {},
    dnsTimeout: wait,
    connectionTimeout: wait,
    greetingTimeout: wait,
    socketTimeout: wait,
  });
  const lost = new Promise<never>((_resolve, reject) => {
    connection.on("error", reject).on("end", () => setImmediate(reject, new Error("the connection was closed")));
  });
  const step: Step = (start) =>
    Promise.race([lost, new Promise<void>((resolve, reject) => start((error) => (error ? reject(error) : resolve())))]);
  try {
    await step((done) => connection.connect(done)).catch(unavailable((error) => connectionFailure(settings, error)));
    if (user)
      await step((done) => connection.login({ user, pass: password }, done)).catch(
        unavailable((error) => `${host} did not sign ${user} in: ${messageOf(error)}`),
      );
    await work(connection, step);
    connection.quit();
  } finally {
    connection.close();
  }
}

/** Only the server's own reply shows that it did not take the mail. */
function faultOfReply(error: unknown): DeskFault {
  const { responseCode = 0 } = error as { responseCode?: number };
  return responseCode >= 500 ? "refused" : responseCode >= 400 ? "unavailable" : "unclear";
}

export async function submit(settings: SmtpSettings, letter: Letter, date: Date): Promise<void> {
  const { from, fromName = "", replyTo } = settings;
  const headers = { from: { name: fromName, address: from }, replyTo, inReplyTo: letter.references.at(-1), date };
  const message = await new MailComposer({ ...letter, ...headers }).compile().build();
  await inSession(settings, (connection, step) =>
    step((done) => connection.send({ from, to: [letter.to] }, message, done)).catch((error: unknown) => {
      throw new DeskError(
        faultOfReply(error),
        (error as { response?: string }).response ?? `${settings.host}: ${messageOf(error)}`,
      );
    }),
  );
}

export function trySigningIn(settings: SmtpSettings): Promise<void> {
  return inSession(settings, () => Promise.resolve());
}
