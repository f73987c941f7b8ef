import type { ImapFlowError } from "imapflow";
import { clip } from "../../src/text.js";
import { connectionFailure } from "../mail/server.js";
import type { ImapSettings } from "./settings.js";

function signInAdvice({ microsoft, google, host }: ImapSettings): string {
  if (microsoft)
    return "The app needs the permission IMAP.AccessAsApp, and its service principal access to the mailbox.";
  if (google) return "The token needs the scope https://mail.google.com/, and IMAP must be allowed for the user.";
  if (/\.(office365|outlook)\.com$/i.test(host))
    return "Microsoft 365 takes no passwords. Use a source of the type graph.";
  if (/\.gmail\.com$/i.test(host)) return "Gmail takes only an app password, or use a source of the type gmail.";
  return "Check user and password.";
}

/** imapflow says only "Command failed", and keeps the server's words beside it. */
export function explained(thrown: unknown, settings: ImapSettings): Error {
  const error = thrown as ImapFlowError;
  const { host, user } = settings;
  const said = clip(error.responseText ?? error.message, 200).replace(/[.\s]+$/, "");
  const message = error.authenticationFailed
    ? `${host} refused to sign ${user} in: ${said}. ${signInAdvice(settings)}`
    : error.responseStatus
      ? `${host} answered: ${said}.`
      : connectionFailure(settings, error, error.responseText);
  return new Error(message, { cause: error });
}
