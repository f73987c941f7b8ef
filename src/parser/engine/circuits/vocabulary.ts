// What labels and column headers call a circuit. All patterns expect `labelKey` text.
import { anyWord, exactly, foldCase } from "../../document/text.js";

const CIRCUIT =
  "(?:circuits?|(?:ec)?ckts?|cct|circuitos?|circuiti|leitung(?:en)?|liens?|liaisons?|enlaces?|verbinding(?:en)?|devre|forbindelser?|samband|łacz[ae])";
const SERVICE =
  "(?:services?|servicios?|servicos?|servizio?|dienste?n?|connections?|links?|lines?|ports?|assets?|wavelengths?|channels?|interconnects?|waves?|cross connects?|vxcs?|[ae]?vcs?|uni|bearers?|trunks?|lambdas?|capacit(?:y|ies)|solutions?|gateways?|tunnels?|vlan attachments?|resources?|instances?|products?|subscriptions?|objects?|anschluss\\w*|prestations?|tjanst(?:er)?|tjenester?|usług[ai]|hizmet(?:ler)?|cis?|configuration items?)";
const HIT =
  "(?:[ae]ffected|impacted|involved|target(?:ed)?|concerned|betroffene[rn]?|impactee?s?|concernee?s?|affectee?s?|afectad[oa]s?|afetad[oa]s?|impactad[oa]s?|interessat[oie]|coinvolt[oie]|getroffen|berorda|paverkade|berørte|etkilenen|under maintenance|at risk)";
const NUMBER =
  "(?:ids?|identifiers?|no|nr|numbers?|ref(?:erence)?(?: no| number)?|references|codes?|designations?|serial(?: no| number)?|nummer|kennung)";
const OWN = `(?:(?:your|list of|the|ihre|vos|uw|${HIT}) ){0,3}`;
/** Beside a plain "Circuit ID", these mark the customer's or a supplier's name for the same circuit. */
const ONE_SIDE = "(?:your|carrier|provider|upstream|lec|offnet|underlying)";
const AFTER = `(?: (?:(?:(?:which|that) (?:was|were|is|are|will be) )?${HIT}|sid|cid|list|details?|(?:in|by) (?:the|this) \\w+(?: area| zone| window)?|\\d{1,3})){0,3}`;

/** From the surest to the least sure; only the first that a notice uses is read. */
export const CIRCUIT_LABELS = [
  exactly(
    `(?!${ONE_SIDE} ${CIRCUIT})${OWN}(?:(?!customer|cust|client|legacy|alt|old|partner|previous|vendor|supplier|third)\\w+ )?(?:${CIRCUIT} ${NUMBER}|circuitid|cids?)${AFTER}`,
    `${NUMBER} (?:d[eu]l? |do )?${CIRCUIT}`,
    "(?:leitungs|verbindungs|verbindings|forbindelses?|sambands|circuit|anschluss)(?:nummer|bezeichnung|kennung|id|nr)[ns]?|designa(?:tions?|cao|coes|dor|dores)",
    foldCase("(?:대상 ?)?회선(?:번호)?"),
    "(?:対象|影響)?回線(?:番号|id)?|(?:受?影响)?电路(?:编号|代号)?|(?:затронутые|затрагиваемые) (?:услуги|каналы|сервисы)",
  ),
  exactly(
    `${OWN}(?:(?!customer|cust|client|legacy|alt|old|partner|previous|third)\\w+ )?(?:(?!subscription)${SERVICE} (?:instance )?${NUMBER}|serviceid|sids?)${AFTER}`,
    `${NUMBER} (?:d[eu]l? |do )?${SERVICE}`,
  ),
  exactly(
    `your ${CIRCUIT} ${NUMBER}${AFTER}`,
    `${OWN}(?:customer )?(?:${SERVICE} )?${CIRCUIT}(?: ${SERVICE}| name)?${AFTER}`,
  ),
  exactly(
    `(?:your |list of )?${HIT} (?:\\w+ )?(?:${SERVICE}|contracts?|vertrage?)${AFTER}`,
    `(?:your )?${SERVICE} ${HIT}${AFTER}`,
    `your ${SERVICE}`,
    `${ONE_SIDE} ${CIRCUIT}(?: ${NUMBER})?`,
  ),
  exactly(
    `${OWN}(?:order|subscription) ${NUMBER}${AFTER}`,
    "(?:your|peer|customer)(?: neighbou?r)? (?:ipv?[46]?s?(?: address(?:es)?)?|address(?:es)?(?<=neighbou?r address(?:es)?))",
    `${OWN}(?:bgp |peering )?sessions?${AFTER}`,
  ),
  exactly(`${SERVICE}(?: name)?${AFTER}`, `${HIT}`, "interfaces?"),
];

/** These say that the thing is the customer's or is affected; a mere "Port" or "Service" may be the carrier's own. */
export const SURE_LABELS = CIRCUIT_LABELS.slice(0, 4);

/** Columns that may say in passing what happens to a row. */
export const REMARK_HEADER = anyWord("remarks?|notes?|comments?|status|state|bemerkung\\w*|observac\\w+");

/** Headers that name a circuit only in a table that has none of the above. */
export const LAST_RESORT_HEADER = exactly(
  "[a-z]{0,2}id|(?:admin\\w*|commercial|technical|inventory|unique) (?:code|id|identifier|ref|reference|number)|identifier|ref|reference|designation|serial(?: no| number)?|configuration items?|cis?|vertrags(?:nummer|nr)|contract (?:no|number|id)|bearers?|elements?|items?",
);

export const ALIAS_HEADER = exactly(
  `(?:alt|alternate|alternative|legacy|old|previous|cust|customer|client|your) (?:${CIRCUIT}|${SERVICE})(?: ${NUMBER})?`,
  "(?:cust|customer|client|your) (?:ref|reference)(?: \\d)?|alias",
);

/** A sentence or heading that leads into a list of circuits. */
export const LEADS_INTO_LIST = new RegExp(
  `\\b(?:following|below|these|listed|${HIT}|folgende\\w*|suivante?s?|siguientes?|seguintes?|seguenti|volgende)\\b.{0,50}\\b(?:${CIRCUIT}|${SERVICE}|sessions?)\\b|\\b(?:${CIRCUIT}|${SERVICE}|sessions?)\\b.{0,50}\\b(?:below|following|follows|listed|${HIT}|suivante?s?)\\b|^items\\b.{0,60}\\b${HIT}\\b.{0,30}:$|\\bthe following (?:will|may|are|is)\\b.{0,80}:$|\\b(?:affects?|impacts)(?: the following)?:$|^(?!.*\\b(?:desk|contact|call|support|cent(?:er|re)|ticket|ref\\w*)\\b)(?:\\S+ ){0,4}(?:${CIRCUIT}|services|connections|links|ports)\\b[^:]{0,60}:$`,
);

/** The words in a sentence that an id follows. */
export const NAMES_A_CIRCUIT = new RegExp(
  `\\b(?<!mail )(?:${CIRCUIT}|${SERVICE}|cids?|sids?|sessions?|transit|fib(?:er|re)(?: pair)?s?|(?:maintenance|works?)(?: \\([^()]{1,30}\\))? on|affects?|affecting|impacts|impacting)(?:\\(s\\))?(?: (?:${HIT}|${NUMBER}|with|the|that|which|is|are|will|be|named|by|th(?:is|e) (?:work|maintenance)|this|mit|der|\\w+nummer|numero|con|com|avec)){0,6}[ :#(,]+$`,
);

export const NOT_AFFECTED = anyWord("not (?:be )?(?:affected|impacted)|unaffected|non affected");
