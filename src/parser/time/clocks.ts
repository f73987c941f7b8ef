import { matchesOf } from "../document/text.js";

export interface Clock {
  /** Seconds after midnight; a full day for 24:00. */
  seconds: number;
  /** Written with am or pm. */
  twelveHour: boolean;
  /** Written so that it could be either half of the day, as in the first figure of "9:00-11:00 pm". */
  open: boolean;
  from: number;
  to: number;
}

export const HOUR = 3600;
export const DAY = 24 * HOUR;

const MERIDIEM = "([ap])(?:\\.? ?m\\b\\.?|(?<=:\\d\\d[ap])\\b)";
const UNIT = "(?: ?(?:uhr|uur|hrs?|hours|horas|heures|hs|h)\\b\\.?)?";
const MARKED =
  "(?:uhr|uur|hrs|hours|h|z|utc|gmt|[cew]es?t|[ecmp][sd]?t|bst|mes?z|wib|wita?|sgt|hkt|myt|jst|ist|msk|sast|eat|ae[sd]t|local|lt)\\b";
const TO = " ?(?:-|to|and|until|bis|und|tot|till) ?";
const START = "(?<![\\d+]|\\d[:.]|::|[a-su-z])";

const FORMS = [
  "(?<=\\nT)(\\d\\d)(\\d\\d)(\\d\\d)?()(?!\\d)",
  `${START}(\\d{1,2})(?:: ?|h| h (?=\\d\\d(?! ?m)))(\\d\\d)(?::(\\d\\d)(?:\\.\\d{1,6})?)?(?!\\d|:[\\da-f:]|m\\d)(?: ?${MERIDIEM})?${UNIT}`,
  `${START}(\\d{1,2})(?:\\.(\\d\\d))?()(?: ?${MERIDIEM}|(?=${TO}\\d{1,2}(?:[:.]\\d\\d)? ?[ap]\\.?m\\b))`,
  "(?<![\\d午][前後后]? ?)(\\d{1,2})[時时시](?![間间간])(?: ?(\\d{1,2})[分분])?()()",
  // "22.00" and "2200" are times only straight after a date, or beside a zone or a word such as "Uhr".
  `(?<=\\n,? |\\n,? \\d\\d\\.?\\d\\d${TO})(\\d\\d)\\.?(\\d\\d)()()(?=$|${TO}[\\d\\n])`,
  `${START}(\\d\\d|\\d(?=\\.\\d\\d ?uhr))\\.?(\\d\\d)()()(?= ?\\(?${MARKED}|${TO}\\d\\d\\.?\\d\\d ?\\(?${MARKED})${UNIT}`,
  `(?<=(?<![a-z])(?:de|à|a|entre|et|von|bis|um|ab|und|às|as|das) )(\\d{1,2})()()()(?: ?(?:h|uhr)\\b|(?= (?:bis|und) \\d{1,2} uhr))`,
].map((form) => new RegExp(form, "gi"));
const MAY_HOLD_CLOCK =
  /\d: ?\d\d|\d ?\(?(?:[ap]\.? ?m\b|[hzu]|gmt|[cew]es?t|[ecmp][sd]?t|bst|mes?z|wi[bt]|sgt|myt|jst|ist|msk|sast|eat|ae[sd]t|local|lt|[時时시])|\nT\d|\n,? \d\d\.?\d\d|noon|mid[dn]/i;
const NAMED = /\b(?:12(?::00)? ?)?(?:(midnight)|noon|midday)\b/gi;

function clockOf(match: RegExpExecArray): Clock | undefined {
  const [hour, minute, second] = [Number(match[1]), Number(match[2] || 0), Number(match[3] || 0)];
  if (hour > 24 || minute > 59 || second > 59 || (hour === 24 && minute > 0)) return undefined;
  const half = match[4]?.toLowerCase() ?? "";
  const twelveHour = half !== "" && hour <= 12;
  const hours = twelveHour ? (hour % 12) + (half === "p" ? 12 : 0) : hour;
  const open = !twelveHour && hour <= 12 && !match[0].startsWith("0");
  return {
    seconds: hours * HOUR + minute * 60 + second,
    twelveHour,
    open,
    from: match.index,
    to: match.index + match[0].length,
  };
}

/** Every clock time in a text whose dates have been blanked. Where two overlap, the earlier comes first. */
export function findClocks(text: string): Clock[] {
  const clocks: Clock[] = [];
  if (!MAY_HOLD_CLOCK.test(text)) return clocks;
  for (const match of matchesOf(NAMED, text)) {
    const [from, to] = [match.index, match.index + match[0].length];
    clocks.push({ seconds: match[1] ? DAY : 12 * HOUR, twelveHour: false, open: false, from, to });
  }
  for (const form of FORMS) {
    for (const match of matchesOf(form, text)) {
      const clock = clockOf(match);
      if (clock) clocks.push(clock);
    }
  }
  return clocks.sort((a, b) => a.from - b.from);
}

const AMOUNTS = new Map(
  Object.entries({ a: 1, an: 1, one: 1, two: 2, three: 3, four: 4, five: 5, six: 6, eight: 8, twelve: 12 }),
);
const LENGTH =
  /(?<![\d.,])(\d{1,4}(?:[.,]\d{1,2})?|\b(?:an?|one|two|three|four|five|six|eight|twelve)(?= ))\)?[- ]?(?:(days?|d)|(hours?|hrs?|h|stunden?|std|heures?|horas?|ore|uur)|minut\w{1,2}|mins?|m)(?![a-z])/gi;

/** The length in seconds of "4 hours", "1h30m" or "45-60 minutes"; of a range, its upper end. */
export function readDuration(text: string): number | undefined {
  let total = 0;
  let end: number | undefined;
  for (const match of matchesOf(LENGTH, text)) {
    if (end !== undefined && !/^(?:\(s\))?,? ?(?:and )?$/.test(text.slice(end, match.index))) break;
    const written = (match[1] ?? "").toLowerCase();
    total += (AMOUNTS.get(written) ?? Number(written.replace(",", "."))) * (match[2] ? DAY : match[3] ? HOUR : 60);
    end = match.index + match[0].length;
  }
  const figures = /^(\d{1,2}):(\d\d)\b/.exec(text);
  if (figures) total = Number(figures[1]) * HOUR + Number(figures[2]) * 60;
  return total > 0 ? Math.round(total) : undefined;
}
