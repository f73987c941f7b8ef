const CLOCK = String.raw`\d{1,2}:\d\d(?::\d\d)?(?: [AP]M)?`;
const ZONE = String.raw`(?:\.\d+)?(?: ?(?:GMT|UTC?)?([+-]\d\d:?\d\d|[a-z]{3,4}\b))?`;
const SHAPES = [
  String.raw`\d{1,2}[ -][a-z]{3,9}[ -]\d{2,4} ${CLOCK}`,
  String.raw`[a-z]{3,9} \d{1,2},? \d{4},? ${CLOCK}`,
  String.raw`[a-z]{3} \d{1,2} ${CLOCK} \d{4}`,
  String.raw`\d{4}-\d\d-\d\d[T ]${CLOCK}`,
];
const DATE = new RegExp(`(${SHAPES.join("|")})${ZONE}`, "i");
const EUROPEAN_ZONES: ReadonlyMap<string, string> = new Map([
  ["BST", "+0100"],
  ["CET", "+0100"],
  ["CEST", "+0200"],
  ["EET", "+0200"],
  ["EEST", "+0300"],
]);

/** RFC 5322 (4.3) defines the American abbreviations, and counts a zone that is not known as UTC. */
function offsetOf(zone: string): string {
  return /^[+-]|^[ECMP][SD]T$/.test(zone) ? zone : (EUROPEAN_ZONES.get(zone) ?? "+0000");
}

/** `Date.parse` alone would find a date in almost anything, and use the machine's zone where there is none. */
export function secondsOfDateHeader(header: string): number | null {
  const [, date, zone = ""] = DATE.exec(header) ?? [];
  if (!date) return null;
  const milliseconds = Date.parse(`${date.replace(/(?<=\d)T/, " ")} ${offsetOf(zone.toUpperCase())}`);
  return milliseconds > 0 ? milliseconds / 1000 : null;
}
