// What a notice's words for an impact mean.
import type { Document } from "../../document/model.js";
import { anyWord, exactly, foldCase, sentencesOf, shorten, spaced, squeeze } from "../../document/text.js";
import { severity, type Impact } from "../../reading.js";
import { readDuration } from "../../time/clocks.js";

const HARM =
  "impacts?|affectation|cuts?|outages?|interruptions?|disruptions?|downtime|effect|(?:traffic|service) loss|loss of (?:service|traffic|connectivity)";
const NONE_ABROAD = "keine?|aucune?|nessun[oa]?|geen|ningun[oa]?|nenhuma?|ing(?:en|et|a)|yok|brak";
const DENIAL_ABROAD = `${NONE_ABROAD}|ohne|sans|pas d[e']|sin|sem|senza|zonder|no (?:habra|se (?:espera|preve)n?)|nao (?:havera|ha previsao de)`;
const HARM_ABROAD =
  "\\w*(?:unterbr[eu]ch|ausfall|auswirkung|beeintrachtigung|einschrankung|onderbreking)\\w*|impa[ct]to?|coupures?|interru[pz]\\w+|perturbations?|incidence|afectacion|cortes?|indisponib\\w+|disservizio?|hinder|gevolgen|paverkan|pavirkning|avbrott";
const HARMLESS = new RegExp(
  anyWord(
    `(?:no|without|zero|(?:not|\\w+n't) (?:expect(?:ed)?|anticipated?|foresee|experience|cause|be|see|notice|have|result)(?: an?y?)?) (?!further|additional|more|longer)(?:[a-z-]+ ){0,3}?(?:${HARM})(?:(?:,| or| nor) (?:\\w+ )?(?:${HARM}|degradation|packet loss|latency)){0,3}`,
    `(?:${HARM}) (?:is |are )?(?:not (?:expected|anticipated|foreseen)|unlikely)`,
    "(?:not|\\w+n't) (?:expected to )?(?:go |be |take \\w+ )?(?:down|offline)|(?<!(?:may|might|could) )(?:remain|stay)s? (?:up|online|available|operational|in service)|won't (?:be )?(?:affect|impact|interrupt)(?:ed)?",
    "(?:non?|not)[- ]?(?:service|traffic|customer)?[- ]?(?:affecting|impacting|disruptive|intrusive)|not (?:be |expected to (?:be )?)?(?:affect|impact|interrupt|disrupt)(?:ed)?(?: (?:your |any )?(?:services?|traffic))?",
    "none|nil|nsa|hitless|unaffected|uninterrupted|(?<![\\d.,:] ?(?:hours?|hrs?|h)? ?)0 ?(?:min\\w*|ms|seconds?|hours?)(?! ?\\d)",
    `(?:${DENIAL_ABROAD}) ?(?:\\w+ )?(?:${HARM_ABROAD})|unterbrechungsfrei|nicht betroffen`,
  ).source,
  "g",
);
/** All that a cell or a value holds; in a sentence these words may deny anything. */
const NOTHING = exactly(
  `(?:no?|${NONE_ABROAD}|0[0:.]*(?: ?[dhms][a-z]*(?: 0+ [hms][a-z]*){0,2})?|not|transparent|info(?:rmation(?:al)?)?(?: only)?)(?: expected| erwartet| prevue?)?\\.?`,
);
const SPARE = "(?:protect\\w*|backup|redundant|secondary|alternat\\w+|diverse|other)";
const LESS_REDUNDANT = new RegExp(
  anyWord(
    "(?:loss|lack|reduction|outage) (?:of|in) (?:\\w+ )?(?:redundancy|protection|resilien\\w+|diversity)|(?:redundancy|protection|resilien\\w+|diversity) (?:(?:will|may) be |is )?(?:temporarily )?(?:loss|lost|reduced|impacted|affected|unavailable|down)",
    "(?:one(?: of (?:the |your )?(?:two|2))?|protect\\w*|backup|redundant|secondary|working) (?:paths?|legs?|sides?|routes?) (?:will be |is )?(?:down|unavailable|out of service)|single[- ](?:path|leg|homed|feed)",
    "(?:reduced|degraded|no|without|loses?|losing|lost)[- _](?:\\w+ )?(?:redundancy|protection|resilien\\w+)|at[- ]risk|^risk$|risk only|hazard\\w*|simplex|service[- ]threatening|(?:run\\w*|be|left) unprotected|^(?:un|not )protected(?:$| during)|single[- ]threaded|non-redundant",
    "(?:[ab][- ](?:side |power )?feed|(?:power )?feed [ab]|one (?:power )?feed) (?:only )?(?:will be |is )?(?:down|unavailable|switched off|isolated|de-energi[sz]ed|shut down)|one of (?:the |your )?(?:two|2|redundant) (?:\\w+ ){1,4}?(?:(?:will|may) be )?(?:down|unavailable)",
    `(?<!(?:not|n't|no|unable to) (?:be )?)re-?rout\\w+|(?:switch\\w*|moved?|fail ?over|diverted|drained|shifted|carried)(?: over)? (?:to|on|onto|via) (?:the |an? |its )?${SPARE}|traffic (?:will be|is) diverted`,
    "redundanz\\w*|redondance|securisation|redundan[ct]i[ae]|ridondanza",
  ).source,
  "g",
);
const DEGRADED = new RegExp(
  anyWord(
    "degrad\\w+|latenc[yi]a?e?|latenz\\w*|(?:higher|increased?|longer) (?:in )?(?:round[- ]trip|rt[dt]|delay)|sub-?optimal|slower|packet loss|jitter|congestion|(?:reduced|lower|partial) (?:capacity|bandwidth|throughput|performance)",
    "(?:protection )?switch(?:ing)?[- ]?(?:hits?|overs?)|protection switch\\w*|^switch(?:ing)?$|\\d+ ?(?:ms(?:ec)?|milliseconds?)(?: (?:hits?|outage|interruptions?))?|re-?convergence|beeintrachtig\\w+|einschrankung\\w*",
  ).source,
  "g",
);
const OUTAGE = anyWord(
  "outages?|down|downtime|interrupt\\w+|disrupt\\w+|unavailab\\w+|unreachable|disconnect\\w+|be isolated|offline|out of (?:service|operation)|loss of (?:\\w+ )?(?:service|signal|connectivity|connection|traffic|light)|(?:service|traffic) loss|breaks?|cuts?|drops?|flaps?|bounces?|lose (?:service|connectivity)",
  "no (?:service|connectivity|light|signal|traffic) (?:for|during|throughout|will (?:pass|flow))|not be available|(?:hours?|min\\w*) for unprotected",
  "\\w*ausfall|\\w*unterbr[eu]ch\\w*|coupures?|indisponib\\w+|cortes?|interrup\\w+|interruzion\\w|disservizio|caida|onderbreking\\w*|kesinti\\w*|avbrott|afbrydelse|przerw\\w+",
);
/** Says that there is an impact without saying which. */
const UNSPECIFIED = anyWord("(?:service|traffic)[- ](?:affecting|impacting)|sa|yes|^y$|^\\d{2,4}$|full|total|complete");

export function worst(a: Impact, b: Impact): Impact {
  return severity(b) > severity(a) ? b : a;
}

/** "No impact on other services" says nothing of those that the notice lists. */
const ABOUT_OTHERS =
  /(?<=^|[.;,])(?=[^.;,]*\b(?:no|not|unaffected|remains?)\b)[^.;,]*\bother (?:\w+ )?(?:services?|circuits?|customers?|c\w+ies|sites?|locations?|ports?|links?|regions?)\b[^.;,]*/g;
/** After "no impact is expected", what might happen if the work goes wrong. */
const HEDGE = /\b(?:(?:risk|chance|possibility) of|unlikely event|in case of|worst case)\b[^.;]*/g;
const HARMLESS_ELSEWHERE =
  /без (?:перерыв|прерыван|влияни)|не повлия|影響(?:は)?(?:なし|無し|ありません|ございません)|无影响|不影响|无中断|영향 ?없/;

function named(folded: string): Impact | undefined {
  if (/[\u0400-\uffff]/.test(folded) && HARMLESS_ELSEWHERE.test(folded.normalize("NFC"))) return "NO-IMPACT";
  let rest = folded.includes("other ") ? folded.replace(ABOUT_OTHERS, "") : folded;
  const take = (expression: RegExp): boolean => rest !== (rest = rest.replace(expression, "~"));
  // The short patterns spare most notices the compiling of the long ones.
  const lessRedundant =
    /r[ie]d[uo]nd|protect|resil|divers|risk|hazard|simplex|single|rout|path|leg|side|backup|alternat|feed|one of|threat|second|divert|other|securis/.test(
      rest,
    ) && take(LESS_REDUNDANT);
  const harmless =
    /\b(?:n[eios]|without|zero|hitless|unaffected|0|kein|aucun|sans|sin|sem|senza|geen|ohne|zonder|ing[ea]|pas|nao|uninter|unlikely|remain|stay)|n't|frei/.test(
      rest,
    ) && take(HARMLESS);
  if (harmless) take(HEDGE);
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

/** The impact of all that stands under a heading. */
export function impactOfHeading(written: string): Impact | undefined {
  return (
    impactInWords(written) ?? (/\b(?:service|traffic)[- ](?:affecting|impacting)/i.test(written) ? "OUTAGE" : undefined)
  );
}

/** The impact in a cell or after a label, where a length of time alone means an outage. */
export function impactOf(written: string): Impact | undefined {
  const folded = foldCase(
    squeeze(written.includes(" ") ? written.slice(0, 400) : spaced(written.slice(0, 400))),
  ).replace(/^no-/, "no ");
  if (folded.length < 30 && NOTHING.test(folded)) return "NO-IMPACT";
  // "Outage: none" and "Hard down: 0 minutes" name an outage only to deny it.
  if (/^[a-z ]{4,20}(?::| -) (?:none|no|0 min\w*)(?: expected)?\.?$/.test(folded)) return "NO-IMPACT";
  return named(folded) ?? (UNSPECIFIED.test(folded) || readDuration(folded) ? "OUTAGE" : undefined);
}

/** Labels and headers of an impact, the most telling first. */
export const IMPACT_LABELS = [
  exactly(
    "(?:(?:expected|anticipated|estimated|planned|current|potential|possible|maximum|customer|service|traffic|circuit|network) ){0,3}(?:impact|effect|consequences?)(?: (?:type|level|description|details?|expected|(?:to|on) (?:your )?(?:service|customer|traffic)s?))?",
    "(?:type|level|nature) of impact|(?:service|traffic) (?:affecting|impacting)(?: y n| yes no)?|auswirkung\\w*|beeintrachtigung|impacto|impatto|afectacion|paverkan|pavirkning|gevolg(?:en)?|wpływ|etki|влияние|影[響响]\\S{0,2}|impact \\w+ impact|\\w+ impact",
  ),
  anyWord(
    "impact|outage(?! (?:description|start|end|id|ref\\w*|number|reason))|downtime|down time|unavailability|afectacion|affectation|interruption|disruption|ausfall\\w*|unterbrechung\\w*|coupure|indisponibilidad\\w*",
  ),
  anyWord("risk"),
];

export interface StatedImpact {
  impact: Impact;
  source: string;
}

const KIND_OF_WORK = /\b(?:type|class|classification|category|severity)$/;
const HARMLESS_KIND = /\b(?:non?|not)[- ](?:service|traffic|disrupt|impact)|\bat[- ]risk\b|\bhazard/i;

function labelledImpact({ fields, lines }: Document): StatedImpact | undefined {
  const [surest = [], ...others] = IMPACT_LABELS.map((label) => fields.filter(({ key }) => label.test(key)));
  const classified = fields.filter(({ key, value }) => KIND_OF_WORK.test(key) && HARMLESS_KIND.test(value));
  for (const found of [surest, classified, ...others]) {
    // A value beside its label is surer than the line below a heading.
    const beside = found.filter(({ index, value }) => lines[index]?.value === value);
    for (const { key, value, source } of [...beside, ...found]) {
      const impact = impactOf(value);
      // "Risk: none" is the chance that the work goes wrong, not what it does to a service.
      if (impact && !(impact === "NO-IMPACT" && key.includes("risk"))) return { impact, source };
    }
  }
  return undefined;
}

const ABOUT_SERVICE =
  /\b(?:you|your|services?|circuits?|traffic|customers?|expect\w*|anticipat\w+|links?|ports?|sessions?|connections?|connectivity|downtime|there will|this (?:work|maintenance|change)|ihre\w*|vos|votre|su|sus|seu|uw)\b/;
const ASIDE =
  /\b(?:if|should you|in case|avoid|prevent|minimi[sz]e|apologi\w+|regret|unplanned|do not shut|every effort|improves?|please (?:re-?route|move|shift)|(?:recommend|advise|ask) (?:that )?you|(?:replac|repair|fix|resolv)\w+ (?:an? |the )?(?:degrad|packet|latency|congest)\w*)\b/;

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
