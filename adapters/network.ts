import { messageOf } from "../src/errors.js";

/** Failures that come before a request's first byte is sent. */
const NEVER_CONNECTED =
  /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|UND_ERR_CONNECT_TIMEOUT|ERR_TLS_CERT_.*|.*_CERT(_.*)?|CERT_.*|UNABLE_TO_VERIFY_.*)$/;

function chainOf(error: unknown, depth = 0): Error[] {
  return error instanceof Error && depth < 6 ? [error, ...chainOf(error.cause, depth + 1)] : [];
}

function codeOf(error: unknown): string | undefined {
  const codes = chainOf(error).map((link) => (link as NodeJS.ErrnoException).code);
  return codes.findLast((code) => typeof code === "string");
}

/** Whether a failed request surely had no effect on the other side. */
export function neverConnected(error: unknown): boolean {
  return NEVER_CONNECTED.test(codeOf(error) ?? "");
}

/** fetch says only "fetch failed", and keeps the reason in `cause`. */
export function networkCause(error: unknown): string {
  const root = chainOf(error).at(-1);
  if (root?.name === "TimeoutError") return "no answer in time";
  return root?.message || codeOf(error) || messageOf(error);
}
