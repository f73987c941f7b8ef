import { matchesOf } from "../document/text.js";

export interface Clock {
  /** Seconds after midnight; a full day for 24:00. */
  seconds: number;
  /** Written with am or pm. */
  twelveHour: boolean;
  /** Written so that it could be either half of the day, as in the first figure of "9:00-11:00 pm". */
  open: boolean;
  /** The weekday that is written after it with no date, as in "05:00 Monday". */
  weekday?: number;
  from: number;
  to: number;
}

export const HOUR = 3600;
export const DAY = 24 * HOUR;

const MERIDIEM = "([ap])(?:\\.? ?m\\b\\.?|(?<=:\\d\\d[ap])\\b)";
const UNIT = "(?: ?(?:uhr|uur|hrs?|hours|horas|heures|hs|h)\\b\\.?)?";
const ZONE =
  "utc|gmt|[cew]es?t|[ecmp][sd]?t|eastern|central|mountain|pacific|bst|mes?z|wib|wita?|sgt|hkt|myt|pht|[jki]st|msk|sast|[ewc]at|a[ecw][sd]t|nz[sd]t|local|lt";
const MARKED = `(?:uhr|uur|hrs|hours|h|z|${ZONE})\\b`;
const TO = " ?(?:[-~]|to|and|until|bis|und|tot|en|till) ?";
const CLOCK_WORD = "(?:h\\.|klo?\\.?|godz\\.?|saat|pukul|ore|(?:time|zeit|tijd|hours)(?: \\([\\w+]{2,8}\\))? ?:) ";
const START = "(?<![\\d+]|\\d[:.]|::|[a-su-z])";

const FORMS = [
  "(?<=\\nT)(\\d\\d)(\\d\\d)(\\d\\d)?()(?!\\d)",
  `${START}(\\d{1,2})(?:: ?|h| h (?=\\d\\d(?! ?m)))(\\d\\d)(?::(\\d\\d)(?:\\.\\d{1,6})?)?(?!\\d|:[\\da-f:]|m\\d)(?: ?${MERIDIEM})?${UNIT}`,
  `${START}(\\d{1,2})(?:\\.(\\d\\d))?()(?:(?: o'clock)? ?${MERIDIEM}|(?=${TO}\\d{1,2}(?:[:.]\\d\\d)? ?[ap]\\.?m\\b))`,
  "(?<!\\d)(\\d{1,2})[時时点시](?![間间간])(?: ?(\\d{1,2})[分분])?()()",
  // "22.00" and "2200" are times only straight after a date, or beside a zone or a word such as "Uhr".
  `(?=\\d\\d\\.?\\d\\d)(?<=(?:\\n,? |\\b${CLOCK_WORD})(?:\\d\\d\\.?\\d\\d${TO})?)(\\d\\d)\\.?(\\d\\d)()()(?=$| \\(|${TO}[\\d\\n])`,
  `${START}(\\d\\d|\\d(?=\\.\\d\\d ?uhr))\\.?(\\d\\d)(?:\\.(\\d\\d))?()(?= ?\\(?${MARKED}|${TO}\\d\\d\\.?\\d\\d ?\\(?${MARKED})${UNIT}`,
  `(?<=(?:(?<![a-z])(?:de|à|a|entre|et|von|bis|um|ab|und|às|as|das)|\\n,?) )(\\d{1,2})()()()(?: ?(?:h|uhr|heures)\\b|(?= (?:bis|und) \\d{1,2} uhr))`,
].map((form) => new RegExp(form, "gi"));
const MAY_HOLD_CLOCK = new RegExp(
  `\\d(?:: ?\\d\\d| ?\\(?(?:[ap]\\.? ?m\\b|[hzu時时点시]|[mn]n|${ZONE})|\\d\\.?\\d\\d(?:$| ?[-~t(]))|\\nT\\d|noon|mid[dn]|minuit|mittern|medianoc`,
  "i",
);
const NAMED =
  /\b(?:(?:12(?::00)? ?)?(?:(midnight|minuit|mitternacht|medianoche)|noon|midday)|12(?::00)? ?(?:(mn)|nn))\b/gi;
/** Chinese, Japanese and Korean name the half of the day before the figure. */
const HALF_BEFORE = /(?:(午前|上午|凌晨|오전)|午後|下午|晚上|오후) ?$/;
const ASIAN_SCRIPT = /[\u3040-\ud7af]/;

function clockOf(match: RegExpExecArray): Clock | undefined {
  const [hour, minute, second] = [Number(match[1]), Number(match[2] || 0), Number(match[3] || 0)];
  if (hour > 30 || minute > 59 || second > 59) return undefined;
  // In Japan the hours of a night count on past midnight: 25:00 is one in the morning.
  if (hour * 60 + minute > 24 * 60 && !ASIAN_SCRIPT.test(match.input) && !match.input.includes("JST")) return undefined;
  const before = HALF_BEFORE.exec(match.input.slice(Math.max(match.index - 3, 0), match.index));
  const half = before ? (before[1] ? "a" : "p") : (match[4]?.toLowerCase() ?? "");
  const twelveHour = half !== "" && hour <= 12;
  const hours = twelveHour ? (hour % 12) + (half === "p" ? 12 : 0) : hour;
  const open = !twelveHour && hour <= 12 && !match[0].startsWith("0");
  return {
    seconds: hours * HOUR + minute * 60 + second,
    twelveHour,
    open,
    from: match.index - (before?.[0].length ?? 0),
    to: match.index + match[0].length,
  };
}

/** Every clock time in a text whose dates have been blanked. Where two overlap, the earlier comes first. */
export function findClocks(text: string): Clock[] {
  const clocks: Clock[] = [];
  if (!MAY_HOLD_CLOCK.test(text)) return clocks;
  for (const match of matchesOf(NAMED, text)) {
    const [from, to] = [match.index, match.index + match[0].length];
    clocks.push({ seconds: (match[1] ?? match[2]) ? DAY : 12 * HOUR, twelveHour: false, open: false, from, to });
  }
  for (const form of FORMS) {
    for (const match of matchesOf(form, text)) {
      const clock = clockOf(match);
      if (clock) clocks.push(clock);
    }
  }
  return clocks.sort((a, b) => a.from - b.from);
}

const AMOUNTS = new Map([
  ..."one two three four five six seven eight nine ten eleven twelve"
    .split(" ")
    .map((name, index) => [name, index + 1] as const),
  ...Object.entries({
    a: 1,
    an: 1,
    "half an": 0.5,
    fifteen: 15,
    twenty: 20,
    thirty: 30,
    "forty-five": 45,
    sixty: 60,
    ninety: 90,
  }),
]);
const AMOUNT = `\\d{1,4}(?:[.,]\\d{1,2})?|\\b(?:${[...AMOUNTS.keys()].join("|")})(?=[- ])`;
const LENGTH = new RegExp(
  `(?<![\\d.,])(${AMOUNT})\\)?( and a half)?[- ]?(?:(days?|d)|(hours?|hrs?|h|stunden?|std|heures?|horas?|ore|uur|час\\S*|時間|小时|시간)|minut\\w{1,2}|mins?|m|мин\\S*|分)(?![a-z])( and a half)?`,
  "gi",
);

/** The number that "3" or "three" stands for. */
export function readAmount(written: string): number {
  return AMOUNTS.get(written.toLowerCase()) ?? Number(written.replace(",", "."));
}

/** The length in seconds of "4 hours", "1h30m" or "45-60 minutes"; of a range, its upper end. */
export function readDuration(text: string): number | undefined {
  const figures = /^(\d{1,2})[:h](\d\d)(?!\d|m)/.exec(text);
  let total = figures ? Number(figures[1]) * HOUR + Number(figures[2]) * 60 : 0;
  let end: number | undefined;
  for (const match of figures ? [] : matchesOf(LENGTH, text)) {
    if (end !== undefined && !/^(?:\(s\))?,? ?(?:and )?$/.test(text.slice(end, match.index))) break;
    const [written, amount = "", halfBefore, days, hours, halfAfter] = match;
    total += (readAmount(amount) + ((halfBefore ?? halfAfter) ? 0.5 : 0)) * (days ? DAY : hours ? HOUR : 60);
    end = match.index + written.length;
  }
  return total > 0 ? Math.round(total) : undefined;
}
