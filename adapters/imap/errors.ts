import type { ImapFlowError } from "imapflow";
import { clip } from "../../src/text.js";
import { networkCause } from "../network.js";
import type { ImapSettings } from "./settings.js";

function signInAdvice({ microsoft, google }: ImapSettings): string {
  if (microsoft)
    return "The app needs the permission IMAP.AccessAsApp, and its service principal access to the mailbox.";
  if (google) return "The token needs the scope https://mail.google.com/, and IMAP must be allowed for the user.";
  return "Check user and password.";
}

function connectionAdvice({ code = "", tlsFailed }: ImapFlowError): string {
  if (code === "ERR_TLS_CERT_ALTNAME_INVALID") return "Set host to a name that is in the server's certificate.";
  if (code === "CERT_HAS_EXPIRED") return "The server needs a new certificate.";
  if (/CERT|UNABLE_TO_VERIFY/.test(code)) return "If a private authority signed its certificate, set caFile.";
  if (tlsFailed || /SSL|EPROTO|GREETING_TIMEOUT/.test(code)) return "Check that security suits the port.";
  return "Check host and port.";
}

/** imapflow says only "Command failed", and keeps the server's words beside it. */
export function explained(thrown: unknown, settings: ImapSettings): Error {
  const error = thrown as ImapFlowError;
  const { host, port, user } = settings;
  const said = clip(error.responseText ?? error.reason ?? networkCause(error), 200).replace(/[.\s]+$/, "");
  const message = error.authenticationFailed
    ? `${host} refused to sign ${user} in: ${said}. ${signInAdvice(settings)}`
    : error.responseStatus
      ? `${host} answered: ${said}.`
      : `The connection to ${host}:${port} failed: ${said}. ${connectionAdvice(error)}`;
  return new Error(message, { cause: error });
}
