// Splits a body where it starts to quote or forward another mail.
import type { Row } from "./model.js";
import { visibleCells } from "./tables.js";
import { exactly, foldCase } from "./text.js";

export interface Part {
  rows: Row[];
  /** The header lines above a quoted or forwarded mail, as written; empty when there are none. */
  from: string;
  date: string;
  subject: string;
  /** A line above it says that it was forwarded. */
  forwarded: boolean;
}

type Heading = Omit<Part, "rows"> & { length: number };

const MOST_PARTS = 20;
const NO_HEADERS = { from: "", date: "", subject: "", forwarded: false };
const FORWARD_MARK =
  /^[- ]*(?:(?:begin )?forwarded message|weitergeleitete nachricht|message transfere|mensaje reenviado|doorgestuurd bericht|mensagem encaminhada|messaggio inoltrato)[-: ]*$/;
const QUOTE_MARK =
  /^[- ]*(?:(?:original|previous) (?:message|notification|notice)|ursprungliche nachricht|message d'origine|mensaje original)[-: ]*$/;
const ATTRIBUTION = /^(?:on|am|le|el|op) (.{6,200})(?:wrote|schrieb.{0,100}|a ecrit|escribio|schreef.{0,100}) ?:$/;
const HEADERS = {
  from: exactly("from|von|de|van|da|fran"),
  date: exactly("date|sent|gesendet|datum|envoye|enviado(?: el)?|fecha|verzonden|inviato|data"),
  subject: exactly("subject|betreff|objet|asunto|onderwerp|oggetto|assunto"),
  other: exactly("to|cc|bcc|reply-to|importance|an|a|para|aan|pour"),
};

function textAt(rows: Row[], index: number): string {
  const row = rows[index];
  if (!row || row.cells.length > 12) return "";
  // A subject that holds bars has been taken for a row of cells.
  return visibleCells(row)
    .join(/: ./.test(row.cells[0] ?? "") ? " | " : " ")
    .trim();
}

function headerBlockAt(rows: Row[], at: number): Heading {
  const block: Heading = { ...NO_HEADERS, length: 0 };
  const seen = new Set<string>();
  for (; block.length < 12; block.length++) {
    const text = textAt(rows, at + block.length);
    const [, written = "", value = ""] = /^([^:]{1,12}): ?(.*)$/s.exec(text) ?? [];
    const label = foldCase(written.trim());
    const name = (["from", "date", "subject", "other"] as const).find((header) => HEADERS[header].test(label));
    if (name && !seen.has(label) && !(block.subject !== "" && rows[at + block.length]?.afterGap)) {
      seen.add(label);
      if (name !== "other" && block[name] === "") block[name] = value;
    } else if (!name && block.subject !== "" && /^(?:to|cc):.*@/i.test(textAt(rows, at + block.length + 1))) {
      block.subject += ` ${text}`;
    } else break;
  }
  return block;
}

/** Some mail programs quote with ">" and say nothing of who wrote it. */
function startsQuotation(rows: Row[], at: number): boolean {
  if (!rows[at]?.quoted || rows[at - 1]?.quoted !== undefined || at === 0) return false;
  return rows.slice(at, at + 4).filter(({ quoted }) => quoted).length === 4;
}

function headingAt(rows: Row[], at: number): Heading | undefined {
  const written = textAt(rows, at);
  if (written.length > 300) return undefined;
  const text = foldCase(written);
  const forwarded = FORWARD_MARK.test(text);
  if (forwarded || QUOTE_MARK.test(text)) {
    const block = headerBlockAt(rows, at + 1);
    return { ...block, forwarded, length: block.length + 1 };
  }
  const attribution = ATTRIBUTION.exec(text);
  if (attribution) return { from: written, date: written, subject: "", forwarded: false, length: 1 };
  if (!/^(?:from|von|de|van|da|fran) ?: ?\D/.test(text)) return undefined;
  // A notice may have From and Date lines of its own; a quoted mail also has a subject and an address or time.
  const block = headerBlockAt(rows, at);
  return block.subject !== "" && (block.from.includes("@") || /\d:\d\d/.test(block.date)) ? block : undefined;
}

/** The mails in a body, newest first. There is always one. */
export function partsOf(rows: Row[]): Part[] {
  const parts: Part[] = [{ rows: [], ...NO_HEADERS }];
  for (let at = 0, row = rows[0]; row; row = rows[at]) {
    const heading = parts.length < MOST_PARTS ? headingAt(rows, at) : undefined;
    if (heading) parts.push({ ...heading, rows: [] });
    else if (parts.length < MOST_PARTS && parts.at(-1)?.rows.length && startsQuotation(rows, at))
      parts.push({ ...NO_HEADERS, rows: [row] });
    else parts.at(-1)?.rows.push(row);
    at += heading?.length ?? 1;
  }
  return parts;
}
