// Reads what mail servers wrote about DMARC (RFC 8601). Servers add their headers at the top, so every header but the
// topmost may be the sender's own work. A forger gains nothing by writing "fail", so a failure is believed wherever it
// stands; good news is believed only from the topmost.
import { type Header, withoutRemarks } from "./headers.js";

const RESULTS = "authentication-results";
/** Where lists and gateways keep the verdict of the server that first took the mail in. */
const EARLIER_RESULTS = ["x-original-authentication-results", "authentication-results-original"];

export interface DmarcFailure {
  /** The domain that the mail claimed to be from, if the header says. */
  domain: string | undefined;
}

/** Microsoft 365 leaves its own name out. */
function serverOf({ value }: Header): string {
  return /^ ?([\w.-]+)(?: \d+)? ?;/.exec(withoutRemarks(value))?.[1]?.toLowerCase() ?? "";
}

function verdicts(value: string, result: "pass" | "fail"): string[] {
  const wanted = new RegExp(`^ *dmarc(?:/1)? *= *${result}\\b`);
  return value
    .toLowerCase()
    .split(";")
    .filter((clause) => wanted.test(clause));
}

function domainIn(clause: string): string | undefined {
  return /\bheader\.from ?= ?"?([\w.-]{1,253})/.exec(clause)?.[1];
}

/** Both with and without remarks: an unclosed bracket in a sender's address must not hide the verdict after it. */
function failuresIn({ value }: Header): DmarcFailure[] {
  const bare = verdicts(withoutRemarks(value), "fail");
  return (bare.length > 0 ? bare : verdicts(value, "fail")).map((clause) => ({ domain: domainIn(clause) }));
}

/** A list breaks DMARC for real mail. Gmail and Microsoft 365 say so when they accept the list's ARC seal instead. */
function acceptsSeal({ value }: Header, { domain }: DmarcFailure): boolean {
  const text = value.toLowerCase();
  if (/; ?compauth=pass reason=130$/.test(text)) return true;
  const sealed = /; arc=pass \([^()]{0,1000} dmarc=pass fromdomain=([\w.-]+)\)/.exec(text)?.[1];
  const noted = verdicts(text, "fail").every((clause) => /^ ?dmarc=fail \([^()]{0,100}\barc=pass\)/.test(clause));
  return sealed !== undefined && sealed === domain && noted;
}

/** @param servers When there are any, only headers in their names count. */
export function dmarcFailure(headers: readonly Header[], servers: readonly string[]): DmarcFailure | undefined {
  const results = headers
    .filter(({ name }) => name === RESULTS || EARLIER_RESULTS.includes(name))
    .filter((header) => servers.length === 0 || servers.includes(serverOf(header)));
  const topmost = headers.find(({ name }) => name === RESULTS);
  const top = results.find((header) => header === topmost);
  const [own, ...more] = top ? failuresIn(top) : [];
  if (top && own && (more.length > 0 || !acceptsSeal(top, own))) return own;
  const passed = verdicts(withoutRemarks(top?.value ?? ""), "pass").flatMap((clause) => domainIn(clause) ?? []);
  const earlier = results.filter((header) => header !== top).flatMap(failuresIn);
  return earlier.find(({ domain }) => domain === undefined || !passed.includes(domain));
}
