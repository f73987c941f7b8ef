// What a notice's words for an impact mean.
import type { Document } from "../../document/model.js";
import { anyWord, exactly, foldCase, sentencesOf, shorten } from "../../document/text.js";
import { severity, type Impact } from "../../reading.js";
import { readDuration } from "../../time/clocks.js";

const HARM =
  "impacts?|affectation|outages?|interruptions?|disruptions?|downtime|effect|(?:traffic|service) loss|loss of (?:service|traffic|connectivity)";
const HARMLESS = new RegExp(
  anyWord(
    `(?:no|without|zero|not (?:expect|anticipate|foresee|experience|cause|be|see)(?: an?y?)?) (?:[a-z-]+ ){0,3}?(?:${HARM})(?: or (?:\\w+ )?(?:${HARM}))?`,
    `(?:${HARM}) (?:is |are )?not (?:expected|anticipated)`,
    "(?:non?|not)[- ]?(?:service|traffic|customer)?[- ]?(?:affecting|impacting|disruptive|intrusive)|not (?:be |expected to (?:be )?)?(?:affect|impact|interrupt|disrupt)(?:ed)?(?: (?:your |any )?(?:services?|traffic))?",
    "none|nil|nsa|hitless|unaffected|(?<![\\d.,:] ?(?:hours?|hrs?|h)? ?)0 ?(?:min\\w*|ms|seconds?|hours?)(?! ?\\d)",
    "keine(?: \\w+)?|aucune?(?: \\w+)?|sans (?:impact|coupure|interruption)|sin (?:impacto|afectacion|corte|interrupcion)|sem (?:impacto|interrupcao)|nessun\\w?(?: \\w+)?|geen(?: \\w+)?",
  ).source,
  "g",
);
const LESS_REDUNDANT = new RegExp(
  anyWord(
    "(?:loss|lack|reduction|outage) (?:of|in) (?:\\w+ )?(?:redundancy|protection|resilien\\w+|diversity)|(?:redundancy|protection|resilien\\w+|diversity) (?:(?:will|may) be |is )?(?:temporarily )?(?:loss|lost|reduced|impacted|affected|unavailable|down)",
    "(?:one(?: of (?:the |your )?(?:two|2))?|protect\\w*|backup|redundant|secondary|working) (?:paths?|legs?|sides?|routes?) (?:will be |is )?(?:down|unavailable|out of service)|single[- ](?:path|leg|homed)",
    "(?:reduced|degraded|no|without|loses?|losing|lost)[- _](?:\\w+ )?(?:redundancy|protection|resilien\\w+)|at[- ]risk|risk only|hazard\\w*|simplex|(?:run\\w*|be|left) unprotected|^unprotected$|single[- ]threaded|non-redundant",
    "(?<!(?:not|n't|no|unable to) (?:be )?)re-?rout\\w+|(?:switch\\w*|moved?|fail over) to (?:the |an? |its )?(?:protect|backup|alternat|redundant)\\w*|redundanz\\w*|redondance|redundancia|ridondanza",
  ).source,
  "g",
);
const DEGRADED = new RegExp(
  anyWord(
    "degrad\\w+|latency|packet loss|jitter|congestion|(?:reduced|lower) (?:capacity|bandwidth|throughput|performance)|(?:protection )?switch(?:ing)?[- ]?(?:hits?|overs?)|protection switch\\w*",
    "\\d+ ?ms(?: (?:hits?|outage|interruptions?))?|re-?convergence|beeintrachtig\\w+|einschrankung\\w*",
  ).source,
  "g",
);
const OUTAGE = anyWord(
  "outages?|down|downtime|interrupt\\w+|disrupt\\w+|unavailab\\w+|offline|out of service|loss of (?:\\w+ )?(?:service|signal|connectivity|connection|traffic|light)|(?:service|traffic) loss|breaks?|cuts?|drops?|flaps?|bounces?|lose (?:service|connectivity)|no (?:service|connectivity|light|signal) (?:for|during|throughout)|not be available|(?:hours?|min\\w*) for unprotected",
  "\\w*ausfall|\\w*unterbrech\\w+|coupures?|indisponib\\w+|cortes?|interrup\\w+|interruzion\\w|caida|onderbreking\\w*|kesinti\\w*|avbrott|afbrydelse|przerw\\w+",
);
/** Says that there is an impact without saying which. */
const UNSPECIFIED = anyWord("(?:service|traffic)[- ](?:affecting|impacting)|sa|yes|^y$|^\\d{2,4}$|full|total|complete");

export function worst(a: Impact, b: Impact): Impact {
  return severity(b) > severity(a) ? b : a;
}

function named(folded: string): Impact | undefined {
  let rest = folded;
  const take = (expression: RegExp): boolean => rest !== (rest = rest.replace(expression, "~"));
  // The short patterns spare most notices the compiling of the long ones.
  const lessRedundant =
    /r[ie]d[uo]nd|protect|resil|divers|risk|hazard|simplex|single|rout|path|leg|side|backup|alternat/.test(rest) &&
    take(LESS_REDUNDANT);
  const harmless =
    /\b(?:n[eios]|without|zero|hitless|unaffected|0|kein|aucun|sans|sin|sem|geen)/.test(rest) && take(HARMLESS);
  const degraded = take(DEGRADED);
  if (OUTAGE.test(rest)) return "OUTAGE";
  if (degraded) return "DEGRADED";
  if (lessRedundant) return "REDUCED-REDUNDANCY";
  return harmless ? "NO-IMPACT" : undefined;
}

/** The impact that a sentence names in so many words. */
export function impactInWords(written: string): Impact | undefined {
  return named(foldCase(written.slice(0, 400)));
}

/** The impact in a cell or after a label, where a length of time alone means an outage. */
export function impactOf(written: string): Impact | undefined {
  const folded = foldCase(written.slice(0, 400))
    .trim()
    .replace(/^no[-_]/, "no ");
  if (/^(?:no?|0|0+:00)\.?$/.test(folded)) return "NO-IMPACT";
  // "Outage: none" and "Hard down: 0 minutes" name an outage only to deny it.
  if (/^[a-z ]{4,20}(?::| -) (?:none|no|0 min\w*)(?: expected)?\.?$/.test(folded)) return "NO-IMPACT";
  return named(folded) ?? (UNSPECIFIED.test(folded) || readDuration(folded) ? "OUTAGE" : undefined);
}

/** Labels and headers of an impact, the most telling first. */
export const IMPACT_LABELS = [
  exactly(
    "(?:(?:expected|anticipated|estimated|planned|potential|possible|maximum|customer|service|traffic|circuit|network) ){0,3}(?:impact|effect|consequences?)(?: (?:type|level|description|details?|expected|(?:to|on) (?:your )?(?:service|customer|traffic)s?))?",
    "(?:type|level|nature) of impact|(?:service|traffic) (?:affecting|impacting)(?: y n| yes no)?|auswirkung\\w*|beeintrachtigung|impacto|impatto|afectacion|impact \\w+ impact|\\w+ impact",
  ),
  anyWord(
    "impact|outage(?! (?:description|start|end|id|ref\\w*|number|reason))|downtime|down time|unavailability|afectacion|affectation|interruption|disruption|risk|ausfall\\w*|unterbrechung\\w*|coupure|indisponibilidad\\w*",
  ),
];

export interface StatedImpact {
  impact: Impact;
  source: string;
}

function labelledImpact({ fields, lines }: Document): StatedImpact | undefined {
  for (const label of IMPACT_LABELS) {
    const found = fields.filter(({ key }) => label.test(key));
    // A value beside its label is surer than the line below a heading.
    const beside = found.filter(({ index, value }) => lines[index]?.value === value);
    for (const { value, source } of [...beside, ...found]) {
      const impact = impactOf(value);
      if (impact) return { impact, source };
    }
  }
  return undefined;
}

const ABOUT_SERVICE =
  /\b(?:you|your|services?|circuits?|traffic|customers?|expect\w*|anticipat\w+|links?|ports?|sessions?|connections?|connectivity|downtime|there will|this (?:work|maintenance|change)|ihre\w*|vos|votre|su|sus|seu|uw)\b/;
const ASIDE =
  /\b(?:if|should you|in case|avoid|prevent|minimi[sz]e|apologi\w+|regret|unplanned|do not shut|every effort)\b/;

function impactInProse({ lines }: Document): StatedImpact | undefined {
  let found: StatedImpact | undefined;
  for (const { text } of lines.filter((line) => !line.table).slice(0, 80)) {
    for (const sentence of sentencesOf(text.slice(0, 2000))) {
      const folded = foldCase(sentence);
      const impact = ABOUT_SERVICE.test(folded) && !ASIDE.test(folded) ? named(folded) : undefined;
      if (impact && (!found || severity(impact) > severity(found.impact)))
        found = { impact, source: shorten(sentence) };
    }
  }
  return found;
}

/** The impact that a notice states for all of its circuits. */
export function impactOfNotice(document: Document): StatedImpact | undefined {
  const inSubject = /\b(?:non?|not)[- ](?:service[- ])?(?:affecting|impact)|\bat[- ]risk\b|\bnsa\b/.exec(
    foldCase(document.subject),
  )?.[0];
  const impact = inSubject ? named(inSubject) : undefined;
  return (
    labelledImpact(document) ??
    impactInProse(document) ??
    (impact && { impact, source: `subject: ${shorten(document.subject)}` })
  );
}
