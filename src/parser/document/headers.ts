// Tells a row of column headers from a row of values. What a column means is the engine's business.
import { anyWord, labelKey, wordCount } from "./text.js";

const SERVICE = anyWord(
  "circuits?|circuitid|ckt|cid|sid|services?|serviceid|ports?|connections?|links?|assets?|lines?|orders?|products?",
  "ids?|sessions?|peer|devices?|interfaces?|leitung\\w*|dienst\\w*|circuitos?|servicios?|servicos?|servizio?|liens?",
);
const TIME = anyWord(
  "start|begins?|end|finish|from|to|until|date|time|window|utc|gmt|local|zone|timezone|primary|backup|old|new",
  "original|previous|revised|beginn|ende|datum|von|bis|debut|fin|inicio|fecha|inizio|fine|fim|data",
);
const OTHER = anyWord(
  "impact|affected|duration|downtime|outage|status|type|name|customer|account|location|address|site|description",
  "rate|code|loc|resource|subscription|region|bandwidth|speed|capacity|reference|ref|ticket|no|number|notes?|clli|ibx|night|day|auswirkung|standort|impacto",
);

/** The `labelKey` of a column of circuit ids. */
export const ID_HEADER =
  /^(?:(?:affected|impacted) )?(?:(?:circuit|service|ckt|port|link|connection)(?: serial)? (?:id|no|number|ref|reference)|circuits?|cid|sid)$|^services? (?:affected|impacted)$/;

/** A cell with a figure in it, or a name such as "acme-fra-primary". */
const VALUE = /\d|^[a-z]+(?:-[a-z]+){2,}$/;

export function isHeaderLike(cell: string): boolean {
  return cell.length <= 60 && !/\d{3}|\d[:/-]\d|[a-z]{4}\.$|: \S/.test(cell.replace(/(?:UTC|GMT) ?[+-][\d:]+/, ""));
}

export function isColumnName(cell: string): boolean {
  if (!isHeaderLike(cell)) return false;
  const key = labelKey(cell);
  return wordCount(key) <= 6 && (SERVICE.test(key) || TIME.test(key) || OTHER.test(key));
}

/** Two cells are far more often a label and its value ("Service | Dark Fiber Link") than two headers. */
function isHeaderPair([first = "", second = ""]: string[], below: string[]): boolean {
  if (first.endsWith(":") !== second.endsWith(":") || !isColumnName(first) || !isColumnName(second)) return false;
  const [label = "", value = ""] = below.filter((cell) => cell !== "");
  // "New York" is a value, though it begins as "New time" does.
  const headsTimes =
    TIME.test(labelKey(second).replace(/^(?:new|old) (?!value)/, "")) && !/^(?:time ?)?zone$/.test(labelKey(first));
  if (isColumnName(label) && !headsTimes) return false;
  return VALUE.test(label) || (/\d/.test(value) && !label.endsWith(":"));
}

/** "Type | Planned | Status | Open" above "Start | ... | End | ..." is two rows of labels and values. */
function holdsPairs(cells: string[], below: string[]): boolean {
  const isLabel = (cell = ""): boolean => cell.endsWith(":") || (isColumnName(cell) && !/\d/.test(cell));
  const labelsAlternate = (row: string[]): boolean => row.length === 4 && isLabel(row[0]) && isLabel(row[2]);
  return labelsAlternate(cells) && !isColumnName(cells[1] ?? "") && labelsAlternate(below);
}

/** Headers in words that no vocabulary has still stand right above a row that begins with an id. */
function standsAboveId(cells: string[], below: string[]): boolean {
  const areNames = cells.every((cell) => !/\d|:$/.test(cell) && wordCount(cell) <= 5);
  const ids = cells.length > 2 && cells.some(isColumnName) ? below : below.slice(0, 1);
  return areNames && below.length === cells.length && ids.some((cell) => !/[\s:]/.test(cell) && /\d{3}/.test(cell));
}

/** @param adjoins No gap lies between the two rows. */
export function isHeaderRow(cells: string[], below: string[], adjoins = false): boolean {
  const filled = cells.filter((cell) => cell !== "" && cell !== ":");
  if (filled.length < 2 || !filled.every(isHeaderLike) || holdsPairs(cells, below)) return false;
  if (adjoins && standsAboveId(cells, below)) return true;
  if (filled.length === 2) return isHeaderPair(filled, below);
  if (filled[0]?.endsWith(":") && filled[2]?.endsWith(":") && !filled[1]?.endsWith(":")) return false;
  return filled.filter(isColumnName).length >= 2 && below.some((cell) => VALUE.test(cell));
}
