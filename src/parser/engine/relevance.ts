// Tells a maintenance notice from the other mail that the same senders write.
import type { Document } from "../document/model.js";
import { anyWord, foldCase, wordCount } from "../document/text.js";
import type { Carrier } from "./carrier.js";

const PLANNED_WORK = anyWord(
  "maint(?:enances?|ainance)?|(?:planned|scheduled|programmed|emergency|essential|engineering|urgent|upcoming) (?:[a-z]+ ){0,2}(?:works?|outages?|changes?|activit(?:y|ies)|events?|interruptions?|downtime|upgrades?|interventions?|repairs?)",
  "(?:power|electrical) (?:shutdown|inspection|works?)|change (?:control|notification|notice|advisory|request|window|reference)|(?:works?|service|repair) window|plan of work|cutover|network (?:change|upgrade|works?)|work (?:notification|notice)|pew|(?:chg|pw|mw|mnt)-?\\d{3,}|crq[\\d-]+",
  "\\w*wartung\\w*|\\w*arbeiten|travaux|(?:intervention|coupure|operation|intervento|interruzione|corte|actividad|atividade|intervencao) (?:planifi|pianifi|programm?[ae])\\w+|mantenimiento|trabajos? programados?|ventana de (?:trabajo|servicio)|janela de (?:trabalho|servico)|manutencao|manutenzione|lavori|\\w*onderhoud\\w*|werkzaamheden|underhall\\w*|vedlikehold|planerade arbeten|planerat arbete|planlagt arbe[ij]de?|bak[iı]m|planl[iı] cal[iı]sma\\w*|pemeliharaan|udrzba|karbantartas|huolto\\w*|prac\\w* planow\\w+",
);
const PLANNED_WORK_IN_OTHER_SCRIPTS = new RegExp(
  foldCase("メンテナンス|工事|维护|維護|割接|점검|작업 ?(?:공지|안내)|планов[ыо]"),
);
/** Work that is described without being called maintenance. */
const WORK_IN_OTHER_WORDS = anyWord(
  "repair\\w*|upgrad\\w+|migrat\\w+|relocat\\w+|splic\\w+|replac\\w+|works?|engineers?|activity|software|firmware|hot ?cut|(?:re)?configur\\w+|will change|reload\\w*|reboot\\w*|restart\\w*|swap\\w*|mov(?:e|ing)|re-?rout\\w+|renumber\\w*|(?:load|generator|failover|power) test\\w*|outage|interruption|downtime",
);
const LOSS_OF_SERVICE = anyWord(
  "down(?:time)?|offline|unavailable|unreachable|interrupt\\w*|outages?|disrupt\\w+|flaps?|(?:will|may) (?:drop|reset|be reset)|lose|loss of|at risk|single feed|redundancy|impact",
);
const GATHERING = anyWord("meeting|training|conference|workshop|summit|demo|agenda");

const NEVER_A_NOTICE: [string, RegExp][] = [
  [
    "about a time without maintenance",
    /^(?!.*\b(?:emergency|exception|during|despite|before|after|ahead of|due to|because|cancell?ed|postponed|re-?scheduled)\b).*\b(?:(?:change|network|maintenance) (?:freeze|embargo)|moratorium)\b/,
  ],
  ["a periodic report", /^(?!.*\bmaintenance\b).*\b(?:monthly|quarterly|sla|availability) (?:\w+ )?report\b/],
  [
    "about a visit to a site",
    /^(?!.*\bmaintenance\b).*\b(?:access request|visitor|(?:site|work) visit|(?:smart|remote) hands|shipment)\b/,
  ],
  [
    "an automatic reply",
    anyWord(
      "out of (?:the )?office|auto(?:matic)?[- ]?(?:reply|response)|undeliver\\w+|delivery (?:status notification|failure)|abwesenheit\\w*|read receipt",
    ),
  ],
];
const POST_MORTEM = anyWord("rfo|rca|reason for outage|root cause|post[- ]?(?:mortem|incident)|incident report");
const SELDOM_A_NOTICE: [string, RegExp][] = [
  [
    "about billing or an order",
    anyWord(
      "invoices?|billing|bill|payments?|receipt|statement|credits?|quot(?:e|ation)|renewal|contract|agreement|price|pricing|appointment|order (?:confirmation|update|status|\\d+)|rechnung|facture|factura|fatura",
    ),
  ],
  [
    "marketing or account mail",
    anyWord(
      "newsletter|webinar|einladung|survey|feedback|satisfaction|password|verify your|welcome to|(?:confirm|update|review) your (?:\\w+ )?contacts?|special offer|end of (?:support|sale)|preferences",
    ),
  ],
];
const A_FAULT = "about a fault, not planned work";
const FAULT = anyWord(
  "incident|unplanned|unscheduled|outage|trouble|fault|(?:is|are|circuit|link|service|port) down|fib(?:er|re) cut|degradation|disruption|alarm|packet loss|storung|panne|incidencia|averia",
);
const REPAIR_OF_A_FAULT = anyWord("is an unplanned|ett?r|estimated time (?:to|of) (?:repair|restor\\w+)");
const INVITATION = anyWord("register (?:now|today)|join us|save your (?:seat|spot)");
const NO_WORK = /\bno (?:planned |scheduled )?(?:maintenance|works?)\b/g;
const SUPPORT = anyWord(
  "(?:support )?(?:case|request|ticket)\\b.{0,30}\\b(?:received|created|opened|resolved|solved)|question|enquiry|inquiry|query",
);

function namesPlannedWork(folded: string): boolean {
  return PLANNED_WORK.test(folded) || PLANNED_WORK_IN_OTHER_SCRIPTS.test(folded);
}

/** The subject and the short lines at the top. */
function titleOf({ subject, lines }: Document): string {
  const headings = lines.slice(0, 4).filter(({ text }) => wordCount(text) <= 10 && !/[a-z][.,]$/.test(text));
  return foldCase([subject, ...headings.map(({ text }) => text)].join("\n"));
}

/** Why a mail need not be read at all, if so. */
export function filteredOut({ subject }: Document, carrier: Carrier | undefined): string | undefined {
  const excluded = carrier?.exclude?.some((filter) => filter.test(subject));
  const omitted = subject !== "" && carrier?.include?.some((filter) => filter.test(subject)) === false;
  if (excluded || omitted) return `The subject marks it as other mail from ${carrier?.name}.`;
  const kind = NEVER_A_NOTICE.find(([, words]) => words.test(foldCase(subject)))?.[0];
  return kind && `The subject says that it is ${kind}.`;
}

export interface Substance {
  /** A start and an end, both stated. */
  hasWindow: boolean;
  hasStart: boolean;
  /** Its times lay ahead when it was sent, as far as is known. */
  isAhead: boolean;
  /** A whole window is known to have lain ahead, which that of a fault never does. */
  isForeseen: boolean;
  hasTicket: boolean;
  hasCircuits: boolean;
  /** It says that work was cancelled, moved, begun or finished. */
  hasNews: boolean;
}

interface Signs extends Substance {
  fitsDescription: boolean;
  /** It calls off or moves something that has a ticket of the kind that its carrier gives to works. */
  changesKnownTicket: boolean;
  isReply: boolean;
}

/** What else a mail is, by its own account. */
function otherKind(document: Document, title: string, opening: string, signs: Signs): string | undefined {
  const { hasWindow, isAhead, isForeseen, hasStart, hasTicket, hasCircuits, hasNews } = signs;
  const heading = document.subject === "" ? title : foldCase(document.subject);
  const isTitled = namesPlannedWork(title);
  if (POST_MORTEM.test(heading) && !(isTitled && isForeseen)) return "a report on a past fault";
  const kind = SELDOM_A_NOTICE.find(([, words]) => words.test(heading))?.[0];
  if (kind && !(isTitled && hasWindow && (hasTicket || hasCircuits))) return kind;
  if (SUPPORT.test(heading) && !hasWindow && !(isTitled && hasNews)) return "about a support case";
  if (signs.isReply && !hasStart && !hasNews) return "a reply that says nothing new about the work";
  if (!hasWindow && !/maint/.test(title) && REPAIR_OF_A_FAULT.test(opening)) return A_FAULT;
  if (!hasTicket && !hasCircuits && INVITATION.test(opening)) return "marketing or account mail";
  if (isTitled || isForeseen || !(FAULT.test(heading) || /^un(?:planned|scheduled)|^incident/m.test(title)))
    return undefined;
  return hasWindow && isAhead && namesPlannedWork(opening) ? undefined : A_FAULT;
}

/** Whether a mail that never says "maintenance", or does so in a language that the vocabulary lacks, is a notice. */
function describesWork(title: string, opening: string, signs: Signs): boolean {
  const { hasWindow, isAhead, isForeseen, hasStart, hasTicket, hasCircuits, hasNews } = signs;
  if (signs.changesKnownTicket || (hasNews && hasTicket && /\b(?:planned|scheduled) (?:for|on)\b/.test(opening)))
    return true;
  // A reply that closes the work leaves its description to the mail that it quotes.
  if (signs.isReply && hasNews && hasWindow && /\bthis work\b/.test(opening)) return true;
  const losesService = LOSS_OF_SERVICE.test(opening);
  if (isForeseen) return (hasTicket || hasCircuits || losesService) && !GATHERING.test(title);
  const hasTime = hasWindow ? isAhead || hasNews : hasStart && isAhead && losesService;
  const marks = [hasCircuits, hasTicket, losesService, WORK_IN_OTHER_WORDS.test(`${title} ${opening}`)];
  return (
    hasTime && marks.filter(Boolean).length >= 2 && !/\b(?:incident|restored|root cause|investigat\w+)\b/.test(opening)
  );
}

/** Why a mail that was read is no notice, if so. A lost notice is worse than noise, so a doubtful one stays. */
export function whyNoNotice(document: Document, signs: Signs): string | undefined {
  const { hasWindow, isAhead, hasStart, hasTicket, hasCircuits, hasNews } = signs;
  const title = titleOf(document);
  const opening = foldCase(document.text.slice(0, 1500));
  const kind = otherKind(document, title, opening, signs);
  if (kind) return `It is ${kind}.`;
  if (namesPlannedWork(title) || (signs.fitsDescription && !FAULT.test(title))) return undefined;
  const body = foldCase(document.text.slice(0, 6000));
  if (!namesPlannedWork(hasTicket || hasCircuits ? body : body.replace(NO_WORK, "")))
    return describesWork(title, opening, signs) ? undefined : "It does not mention maintenance or planned work.";
  const announces =
    (hasWindow && (isAhead || hasCircuits)) ||
    (hasNews && (hasTicket || hasStart)) ||
    (hasStart && isAhead && (hasTicket || hasCircuits));
  return announces ? undefined : "It mentions maintenance but announces none.";
}
