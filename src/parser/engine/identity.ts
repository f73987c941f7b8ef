// Names for carriers and maintenances that the notice itself does not supply.
import { createHash } from "node:crypto";
import { foldCase } from "../document/text.js";
import { GENERIC_KEY } from "./carrier.js";
import { domainOf, type Mail } from "./mails.js";

/** Hosts that send mail for many companies, and so name none. */
const SHARED_HOSTS =
  /(?:^|\.)(?:gmail|googlemail|googlegroups|outlook|hotmail|yahoo|salesforce|sfdc|service-now|servicenow|zendesk|freshdesk|statuspage|atlassian|amazonses|sendgrid|mailgun|onmicrosoft)\.[a-z]+$/;
const TENANT_HOSTS = /^([\w-]+)\.(?:zendesk|freshdesk|atlassian|service-now|onmicrosoft)\./;
const ROLE_WORDS =
  /\b(?:no-?reply|do-?not-?reply|noc|network|operations?|cent(?:er|re)|change|management|maintenance|notifications?|support|service|desk|team|planned|works?|status|via .*)\b/gi;

/** "noc.example.co.uk" is example.co.uk; under a name reserved for examples, the label before it tells senders apart. */
function registeredDomain(domain: string): string {
  const isLong = /\.(?:com?|net|org|ne|or|ad|ac|gov|edu)\.[a-z]{2}$|\.example\.(?:com|net|org)$/.test(domain);
  return domain
    .split(".")
    .slice(isLong ? -3 : -2)
    .join(".");
}

function domainInText(text: string): string | undefined {
  const domains = [...text.slice(-6000).matchAll(/(?:[a-z\d]@|\bwww\.)([a-z\d-]{1,63}(?:\.[a-z\d-]{1,63}){1,5})/gi)];
  return domains.map((match) => (match[1] ?? "").toLowerCase()).findLast((domain) => !SHARED_HOSTS.test(domain));
}

export interface Identity {
  key: string;
  name: string;
}

/** The mail domain, which a sender keeps from notice to notice while display names and subdomains change. */
export function unknownCarrier({ senders, senderName, document }: Mail): Identity | undefined {
  const domains = senders.map(domainOf);
  // A list that rewrites From says "Author via List", and keeps the author in a later header.
  const own = (/ via /.test(senderName) ? domains.slice(1) : domains).find((domain) => !SHARED_HOSTS.test(domain));
  const domain = own ?? domainInText(document.text);
  const shown = senderName
    .replace(ROLE_WORDS, "")
    .replace(/[^\p{L}\d&.]+/gu, " ")
    .trim();
  const name = senderName.includes("@") ? "" : shown;
  if (domain) return { key: registeredDomain(domain), name: name || registeredDomain(domain) };
  const tenant = TENANT_HOSTS.exec(domains[0] ?? "")?.[1] ?? foldCase(name);
  return tenant ? { key: tenant, name: name || tenant } : undefined;
}

export const NAMELESS: Identity = { key: GENERIC_KEY, name: "Unknown carrier" };

/** An id such as 20270112-0200-3fa9c1, made only of what a reminder or cancellation repeats. */
export function derivedId(start: number, marks: string[]): string {
  const time = new Date(start * 1000).toISOString().replace(/[-:]/g, "").replace("T", "-").slice(0, 13);
  const hash = createHash("sha256").update(marks.map(foldCase).join("\n")).digest("hex");
  return `${time}-${hash.slice(0, 6)}`;
}
