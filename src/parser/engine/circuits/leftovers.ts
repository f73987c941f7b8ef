// The last resort for a notice whose words for a circuit are unknown: the ids that nothing else accounts for.
import { hasLabel } from "../../document/document.js";
import type { Document, Line, Table } from "../../document/model.js";
import { anyWord, foldCase, shorten } from "../../document/text.js";
import { withImpact, type FoundCircuit } from "./found.js";
import { circuitsIn, isPlainlyAnId, wordsOf } from "./ids.js";
import { impactInWords } from "./impact.js";

/** What else has an id in a notice: the work, the customer, the carrier's plant, and the sender in a footer. */
const SOMETHING_ELSE = anyWord(
  "tickets?|tt|change|crq?|case|maintenance|activity|event|incident|request|notifi\\w+|notice|ref\\w*|tracking|work|job|project|mop|permit|message|template",
  "account|customer|client|contract|billing|po|purchase|invoice|order|asn?",
  "reason|description|summary|scope|purpose|subject|title|cause|details|version|software|firmware|release|model",
  "sites?|location|where|address|pop|clli|ibx|room|cage|rack|cabinet|postcode|zip|routers?|switch(?:es)?|nodes?|devices?|equipment|cards?|chassis|cable|segment|section|ship|vessel",
  "date|time|start|end|duration|window|bandwidth|speed|rate|phone|tel\\w*|fax|call|mobile|hotline|contact|desk|noc|support|pin|vat|abn|reg\\w*|company",
);
const SPEAKS_OF_CIRCUITS = anyWord("circuits|your (?:circuit|service|link|connection)s?");
const MOST_LINES = 150;

/** Figures alone could be anything, and "MX10003" or "ISO27001" has a name's length, not a serial number's. */
function looksLikeCircuit(id: string): boolean {
  return isPlainlyAnId(id) && /[a-z]/i.test(id) && id.length >= 8 && !/[a-z]{3} /.test(id) && /[-/_.]|\d{6}/.test(id);
}

function inTable({ keys, headers, rows, name }: Table): FoundCircuit[] {
  const column = keys.findIndex(
    (key, at) => !SOMETHING_ELSE.test(key) && rows.slice(0, 20).every((row) => looksLikeCircuit(row[at] ?? "")),
  );
  if (column < 0) return [];
  const source = `${name}, column "${headers[column]}"`;
  return rows.flatMap((row) => {
    const id = row[column] ?? "";
    return looksLikeCircuit(id) ? { id, impact: impactInWords(row.slice(column + 1).join(", ")), source } : [];
  });
}

/** @param heading The last line above that holds no id. */
function inLine(line: Line, heading: string): FoundCircuit[] {
  const colon = line.text.lastIndexOf(": ");
  const [lead, value] = hasLabel(line)
    ? [line.key, line.value]
    : colon > 0
      ? [line.text.slice(0, colon), line.text.slice(colon + 2)]
      : [heading, line.text];
  const words = foldCase(lead.slice(-200));
  if (SOMETHING_ELSE.test(words.split(" ").slice(-4).join(" ")) && !SPEAKS_OF_CIRCUITS.test(words)) return [];
  const found = circuitsIn(value, shorten(line.text)).filter(({ id }) => looksLikeCircuit(id));
  const opensWithId = wordsOf(value)
    .slice(0, 2)
    .some((word, at) => word === found[0]?.id && (at === 0 || !/^[a-z]{2,}$/i.test(value.split(" ", 1)[0] ?? "")));
  return opensWithId ? found.map((circuit) => withImpact(circuit, circuit.impact ?? impactInWords(lead))) : [];
}

export function leftoverCircuits({ tables, lines, subject }: Document, ticket: string | undefined): FoundCircuit[] {
  const isUnclaimed = ({ id }: FoundCircuit): boolean => !ticket?.includes(id) && !subject.includes(id);
  const inTables = tables.flatMap(inTable).filter(isUnclaimed);
  if (inTables.length > 0) return inTables;
  let heading = "";
  return lines.slice(0, MOST_LINES).flatMap((line) => {
    const found = line.table ? [] : inLine(line, heading).filter(isUnclaimed);
    if (found.length === 0) heading = line.text.replace(/:$/, "");
    return found;
  });
}
