// Notices in the iCalendar standard, which state every field outright.
export const MINUTE = 60;
export const HOUR = 3600;
export const DAY = 86_400;

export const at = (iso) => Date.parse(iso.length <= 10 ? iso : `${iso}Z`) / 1000;

/** Midnight UTC so many days from today, plus hours. */
export const fromToday = (days, hours = 0) => (Math.floor(Date.now() / 1000 / DAY) + days) * DAY + hours * HOUR;

const stampOf = (seconds) => new Date(Math.floor(seconds) * 1000).toISOString().replace(/[-:]|\.000/g, "");
const escaped = (text) => text.replace(/[\\;,]/g, "\\$&").replaceAll("\n", "\\n");

/** `circuits` is a list of ids, all with `impact`, or an object of impacts by id. */
export function calendar({
  provider = "Nordlink",
  id = "NL-100",
  start,
  hours = 4,
  sent = start - 6 * DAY,
  sequence = 1,
  status = "CONFIRMED",
  circuits = ["NL-WAVE-1"],
  impact = "OUTAGE",
  summary = "Fibre splicing",
}) {
  const objects = Array.isArray(circuits)
    ? circuits.map((circuit) => `X-MAINTNOTE-OBJECT-ID:${circuit}`)
    : Object.entries(circuits).map(
        ([circuit, own]) => `X-MAINTNOTE-OBJECT-ID;X-MAINTNOTE-OBJECT-IMPACT=${own}:${circuit}`,
      );
  return [
    "BEGIN:VCALENDAR",
    "VERSION:2.0",
    "PRODID:-//Example//Notices//EN",
    "BEGIN:VEVENT",
    `UID:${id}`,
    `SUMMARY:${escaped(summary)}`,
    `DTSTAMP:${stampOf(sent)}`,
    `DTSTART:${stampOf(start)}`,
    `DTEND:${stampOf(start + hours * HOUR)}`,
    `SEQUENCE:${sequence}`,
    "ORGANIZER:mailto:noc@example.net",
    `X-MAINTNOTE-PROVIDER:${provider}`,
    "X-MAINTNOTE-ACCOUNT:Example Networks",
    `X-MAINTNOTE-MAINTENANCE-ID:${id}`,
    ...objects,
    `X-MAINTNOTE-IMPACT:${impact}`,
    `X-MAINTNOTE-STATUS:${status}`,
    "END:VEVENT",
    "END:VCALENDAR",
    "",
  ].join("\r\n");
}

/** The same as a mail. `headers` are further header lines. */
export function calendarMail({ from = "noc@example.net", headers = [], ...work }) {
  const { id = "NL-100", sequence = 1, start, sent = start - 6 * DAY } = work;
  return [
    ...headers,
    `From: ${from}`,
    "To: maintenance@example.net",
    `Subject: Planned maintenance ${id}`,
    `Date: ${new Date(sent * 1000).toUTCString().replace("GMT", "+0000")}`,
    `Message-ID: <${id.replace(/\W/g, "")}.${sequence}@example.net>`,
    "MIME-Version: 1.0",
    'Content-Type: multipart/mixed; boundary="part"',
    "",
    "--part",
    "Content-Type: text/calendar; charset=utf-8",
    "",
    calendar(work),
    "--part--",
    "",
  ].join("\r\n");
}
