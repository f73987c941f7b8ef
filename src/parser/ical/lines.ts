const STANDARD_NAMES = new Set(
  `BEGIN END VERSION PRODID CALSCALE METHOD NAME ATTACH CATEGORIES CLASS COMMENT DESCRIPTION GEO LOCATION PRIORITY
  RESOURCES STATUS SUMMARY DTEND DTSTART DURATION TRANSP TZID TZNAME TZOFFSETFROM TZOFFSETTO TZURL ATTENDEE CONTACT
  ORGANIZER RECURRENCE-ID RELATED-TO URL UID EXDATE EXRULE RDATE RRULE ACTION REPEAT TRIGGER CREATED DTSTAMP
  LAST-MODIFIED SEQUENCE REQUEST-STATUS COLOR CONFERENCE IMAGE SOURCE REFRESH-INTERVAL`.split(/\s+/),
);
/** Pasting leaves these behind, and an id that held one would match nothing. */
const INVISIBLE = /[\p{Bidi_Control}\u200b\u00ad\ufeff\0]/gu;
const PROSE = /^(?:DESCRIPTION|SUMMARY|COMMENT|X-ALT-DESC)/;

/** Prose that lost its folding can hold lines such as "Status: open", which only their case tells from properties. */
function opensProperty(line: string, previous: string): boolean {
  const name = /^[\w-]+(?=[:;])/.exec(line)?.[0];
  if (name === undefined) return line.startsWith("X-MAINTNOTE-");
  const upper = name.toUpperCase();
  if (upper.startsWith("X-")) return true;
  if (PROSE.test(previous)) return STANDARD_NAMES.has(name);
  return STANDARD_NAMES.has(upper) || (/^[A-Z]+(?:-[A-Z]+)*$/.test(name) && !/^X-MAINTNOTE/i.test(previous));
}

/** One property a line. Senders fold long lines without the leading space, and break prose with bare line ends. */
export function contentLines(calendar: string): string[] {
  const lines: string[][] = [];
  for (const line of calendar
    .replace(INVISIBLE, "")
    .replace(/[\u00a0\u202f]/g, " ")
    .split("\n")) {
    const previous = lines.at(-1);
    const opening = previous?.[0] ?? "";
    if (line.trim() === "") continue;
    if (!previous || /^(?:BEGIN|END):V/i.test(opening) || opensProperty(line, opening)) lines.push([line]);
    else if (/^[ \t]/.test(line)) previous.push(line.slice(1));
    else previous.push(PROSE.test(opening) && /[ .]$/.test(previous.at(-1) ?? "") ? `\\n${line}` : line);
  }
  return lines.map((parts) => parts.join("").trim());
}
