// The customer, the reason and the place, in a notice from any carrier.
import { exactly, shorten } from "../document/text.js";
import { isFiller } from "./circuits/ids.js";
import { column, field, firstOf, pattern, type Finder } from "./finders.js";

const CUSTOMER = exactly(
  "(?:legal )?(?:customer|client|company|account|organi[sz]ation|kunde|cliente|klant|kund|firma|societe|empresa)(?: name)?",
  "kundenname|klantnaam|(?:nom|nombre|nome) (?:du |del |do )?cliente?|ragione sociale|raison sociale|raz[ao][on] social",
);
const ACCOUNT = exactly(
  "(?:customer|client|account|affected account|billing account)(?: (?:id|no|number))?|kundennummer",
);
const NOBODY =
  /^(?:valued |esteemed )?(?:\S+ ){0,2}(?:customers?|clients?|partners?|sirs?|madam|team|all|colleagues?|users?|members?|peers?|noc|there|cliente|kunde|klant)$|^sirs?\b|\bmadam\b|^(?:customer|client)e?s? ?[/(]/i;

function keeping(finder: Finder, keeps: (value: string) => boolean): Finder {
  return (document) => finder(document).filter(({ value }) => keeps(value));
}

/** The name after "Dear" or "Hi", unless it is "Customer" or the like. */
export const greeting: Finder = keeping(
  pattern(
    /^(?:Dear|Hi|Hello|Attention|Attn|(?:Prezado|Estimado|Gentile) [Cc]liente):? ([^\n]{2,80}?)(?: [Tt]eam)?[,:!]?$/,
  ),
  (name) => !NOBODY.test(name),
);

function isName(value: string): boolean {
  return value.length <= 100 && !isFiller(value);
}

export const findAccount: Finder = firstOf(
  ...[field(CUSTOMER), column(CUSTOMER), field(ACCOUNT), column(ACCOUNT)].map((finder) => keeping(finder, isName)),
  greeting,
);

const REASON = exactly(
  "(?:(?:maintenance|work|planned work|activity|change|outage) )?(?:reason|description|summary|purpose|scope)(?: (?:of|for) (?:the )?\\w+)?",
  "(?:justification|nature) of (?:the )?\\w+|action and reason|grund|beschreibung|motif|motivo|descripcion|descricao|descrizione|reden",
);

const FIRST_MENTION = /^[^\n]{0,300}\b(?:maintenance|planned works?|upgrade)\b[^\n]{20,}/i;

export const findSummary: Finder = firstOf(
  field(REASON, exactly("(?:maintenance |work )?details")),
  (document) => (document.subject === "" ? [] : [{ value: document.subject, source: "subject" }]),
  (document) => pattern(FIRST_MENTION)(document).map(({ value }) => ({ value: shorten(value, 400), source: "body" })),
);

const PLACE = exactly(
  "(?:(?:maintenance|work|activity) )?(?:location|site|address|city|region|facility|data cent(?:er|re)|pop)s?(?: of (?:the )?\\w+)?",
  "standort|ort|lieu|localisation|ubicacion|lugar|localidade|luogo|locatie",
);

export const findLocation: Finder = keeping(field(PLACE), (value) => value.length <= 200 && !isFiller(value));

/** Words that may name the city whose clocks "local time" means. */
export const findPlaces: Finder = pattern(
  /\b(?:in|at|near|[Ll]ocal time,?) \(?(?:the )?(?:greater |our )?([A-Z][^\n]{2,50})/,
);
