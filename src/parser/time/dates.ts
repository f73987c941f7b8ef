import { MAX_WINDOWS } from "../limits.js";
import { MONTH_NUMBERS, WEEKDAY_NUMBERS } from "./names.js";

export type DateOrder = "day-first" | "month-first";

export interface WrittenDate {
  year: number | undefined;
  /** In an all-figure date, `month` and `day` are the day-first reading and may have to be swapped. */
  month: number;
  day: number;
  /** The separator of an all-figure date that does not begin with its year. */
  separator?: string;
  weekday?: number;
  text: string;
}

/** One date, a list of dates, or with `through` the first and last of a run of days. */
export interface DateToken {
  dates: WrittenDate[];
  through: boolean;
  /** The dates follow "the night of", so small hours belong to the morning after the first. */
  namesNight?: boolean;
  from: number;
  to: number;
}

const WORD = "([a-zà-žа-я]{3,12})\\.?";
const ORDINAL = "(?: ?(?:st|nd|rd|th)\\b|er\\b|º|°)?";
const DAY = `(\\d{1,2})${ORDINAL}`;
const NOT_A_CLOCK = "(?![\\d:]\\d|\\d|h\\d| ?[ap]\\.?m\\b|\\.\\d)";
const YEAR = "(20\\d\\d)(?!\\d)";
const START = "(?<![\\w/.]|\\d:|[a-z]-)";

type Fields = Omit<WrittenDate, "text"> | undefined;

function fullYear(written: string | undefined): number | undefined {
  return written === undefined ? undefined : Number(written) + (written.length === 2 ? 2000 : 0);
}

function named(year: string | undefined, name = "", day = ""): Fields {
  const month = MONTH_NUMBERS.get(name.toLowerCase());
  // "1 may be affected" is no date.
  if (month === undefined || (name === "may" && year === undefined)) return undefined;
  return { year: fullYear(year), month, day: Number(day) };
}

type Form = [RegExp, (groups: (string | undefined)[]) => Fields];

// Most lines hold no date, and these two say so faster than the forms below.
const HAS_FIGURES = /\d[-/.]\d|\d\. \d\d?\. \d|\d[月월]|20\d{6}[T ]/;
const MONTH_STEMS = new Set([...MONTH_NUMBERS.keys()].map((name) => name.slice(0, 3)));
const HAS_MONTH = new RegExp(`(?<![a-z])(?:${[...MONTH_STEMS].join("|")})(?:(?<=\\d.{3,11})|.{1,13}\\d)`, "i");

const IN_FIGURES: Form[] = [
  [
    /(?<![\w-])(20\d\d)(\d\d)(\d\d)(?=T\d{4}| \d\d:\d\d)/g,
    ([year, month, day]) => ({ year: Number(year), month: Number(month), day: Number(day) }),
  ],
  [
    /(?:(?<![\w/.]|[a-y]-)|(?<=(?:\dZ|:\d\d)\/))(20\d\d)(?:([-/]|\. ?)|[年년] ?)(\d{1,2})(?:\2|[月월] ?)(\d{1,2})(?:[日일]|(?![\da-su-z]|-\d{3}[^\d-]))/gi,
    ([year, , month, day]) => ({ year: Number(year), month: Number(month), day: Number(day) }),
  ],
  [
    /(?<!\d)(\d{1,2})[月월] ?(\d{1,2})[日일]/g,
    ([month, day]) => ({ year: undefined, month: Number(month), day: Number(day) }),
  ],
  [
    new RegExp(`${START}(\\d{1,2})([-/.])(\\d{1,2})\\2(20\\d\\d|\\d\\d)(?![\\w/]|\\.\\d|:\\d\\d(?!:))`, "gi"),
    ([day, separator = "", month, year]) => ({
      year: fullYear(year),
      month: Number(month),
      day: Number(day),
      separator,
    }),
  ],
  [
    // With spaces after the dots, as in Czech, the day always comes first.
    /(?<![\w.])(\d{1,2})\. (\d{1,2})\. (20\d\d)(?!\d)/g,
    ([day, month, year]) => ({ year: Number(year), month: Number(month), day: Number(day) }),
  ],
  [
    // Without a year, only what stands beside them tells two figures from a port or a fraction.
    /(?<![\w/.:-])(\d{1,2})(?:(\/)(\d{1,2})|(\.)(\d{1,2})\.)(?=,? (?:at |from |@ |um |von |- )?\d{1,2}(?::\d\d| ?[ap]m)|(?<=\(\d\d\/\d\d|\bon (?:\d\d?\/\d\d|\d\d\/\d)|(?:day,?|(?:date|night)s?:|nights? of) \d\d?\/\d\d?|(?:\bon|s:|s of) (?:\d\d?\/\d\d?(?:,|,? and| [-&]) ){1,6}\d\d?\/\d\d?)(?![\w/])|(?: ?[-&,]| and) ?\n|(?<=\.) (?:auf|bis|und|-) )/gi,
    ([day, slash, month, dot, dottedMonth]) => ({
      year: undefined,
      month: Number(month ?? dottedMonth),
      day: Number(day),
      separator: slash ?? dot ?? "",
    }),
  ],
];

const IN_WORDS: Form[] = [
  [
    new RegExp(`${START}${YEAR}[- /]${WORD}[- /]${DAY}${NOT_A_CLOCK}`, "gi"),
    ([year, month, day]) => named(year, month, day),
  ],
  [
    new RegExp(
      `(?<![\\w.]|\\d:)${DAY}(?:\\.? (?:of |de |- (?=\\w+ - 20))?|[-/.])?${WORD}(?:(?:,? (?:del? |- (?=20\\d\\d \\d))?|[-/,]?)${YEAR}|(?:[-/]| ?'| (?=[23]\\d,? \\d\\d?:)|(?<=\\d[a-z]{3}))(\\d\\d)${NOT_A_CLOCK}|(?![\\wà-ÿ]|\\.? \\d\\d?(?:st|nd|rd|th|, | 20\\d\\d| at | from |$)))`,
      "gi",
    ),
    ([day, month, year, shortYear]) => named(year ?? shortYear, month, day),
  ],
  [
    new RegExp(`(?<![\\wà-ÿ])${WORD}[- /](?:the )?${DAY}${NOT_A_CLOCK}(?:(?:, ?|[- /])${YEAR}|(?!\\w))`, "gi"),
    ([month, day, year]) => named(year, month, day),
  ],
];

const WEEKDAY_BEFORE = /([a-zà-ÿ]{3,10}(?:-feira)?|.曜日)\.?,? ?(?:the |den |dem |le )?$/i;
const WEEKDAY_AFTER = /^,? ?\(([a-zà-ÿ]{3,10}|.)\.?\)/i;
const AND = "and|und|et|y|e|en|i|и";
const TO = "to|into|through|thru|until|till|bis(?: zum)?|auf(?: den)?|zum|au|al|a|op|t/m|tot en met|на|по";
const WEEKDAY = `(?:(?:${[...WEEKDAY_NUMBERS.keys()].join("|")}),? (?:the |den )?)?`;
const DAYS_BEFORE = new RegExp(
  `(?<![\\w:/.-])(?:\\d{1,2}(?:st|nd|rd|th|\\.)?(?:, ?| ?[-/&] ?|,? (?:${AND}|${TO}) )${WEEKDAY}){1,10}$`,
  "i",
);
const DAYS_AFTER =
  /^(?:(?:, | ?[-/&] ?|,? (?:and|to|through|thru) )\d{1,2}(?:st|nd|rd|th)?(?![\w:/]|\.\d| ?[ap]\.?m| ?- ?\d| (?!20\d\d\b|\d\d?:)\d| [A-Z][a-z]{2})){1,10}(?:,? (20\d\d))?/;
const THROUGH = new RegExp(`[-~/]|(?<!\\S)(?:${TO})(?!\\S)`, "i");
const BETWEEN_DATES = new RegExp(`^,? ?(?:[-~&,;/、]|${AND}|${TO})? ?$`, "i");
const NIGHT_OF =
  /(?:\b(?:(?:over)?night|nacht|nuit|noche|noite|notte)|ночь)(?: (?:of|from|between|on|vom|von|van|du|del?|tra|с))?(?: the| il)?:? $/i;
/** In "moved from 9 May to 16 May" the two dates are not the ends of a run. */
const MOVED_FROM = /\b(?:moved|re-?scheduled|postponed|changed|shifted|forward) from $/i;

function isPossible({ month, day, separator }: NonNullable<Fields>): boolean {
  if (month < 1 || day < 1 || day > 31) return false;
  return month <= 12 || (separator !== undefined && day <= 12 && month <= 31);
}

function singleDates(text: string): DateToken[] {
  const tokens: DateToken[] = [];
  let unread = text;
  const forms = [...(HAS_FIGURES.test(text) ? IN_FIGURES : []), ...(HAS_MONTH.test(text) ? IN_WORDS : [])];
  for (const [pattern, read] of forms) {
    const pieces: string[] = [];
    let copied = 0;
    pattern.lastIndex = 0;
    for (let match = pattern.exec(unread); match; match = pattern.exec(unread)) {
      const fields = read(match.slice(1));
      if (!fields || !isPossible(fields)) {
        pattern.lastIndex = match.index + 1;
        continue;
      }
      tokens.push({
        dates: [Object.assign(fields, { text: match[0] })],
        through: false,
        from: match.index,
        to: pattern.lastIndex,
      });
      pieces.push(unread.slice(copied, match.index), "\n".repeat(match[0].length));
      copied = pattern.lastIndex;
    }
    if (copied > 0) unread = pieces.join("") + unread.slice(copied);
  }
  return tokens.sort((a, b) => a.from - b.from);
}

/** Takes in the further days of "12, 13 and 14 May" and "May 12-14, 2027". */
function addDays(token: DateToken, date: WrittenDate, before: string, after: string): void {
  // Among dates in figures only the dotted kind is shortened so: "16./17.03.2027".
  if (/^\d{4}/.test(date.text) || (date.separator !== undefined && !/\d\.\D+$/.test(before))) return;
  const leading = /^\d/.test(date.text);
  if (leading ? !/\d/.test(before) : date.year !== undefined) return;
  const match = leading ? DAYS_BEFORE.exec(before) : DAYS_AFTER.exec(after);
  // In "Night 1 - 12 May" the first figure counts nights.
  if (!match || (leading && /(?:\b(?:night|day|window|phase|slot|date|step)|#) ?$/i.test(before.slice(0, match.index))))
    return;
  if (leading && MOVED_FROM.test(before.slice(0, match.index))) return;
  date.year ??= fullYear(match[1]);
  const days = (match[0].match(/\b\d{1,2}(?!\d)/g) ?? []).map((day) => ({ ...date, day: Number(day) }));
  const dates = leading ? [...days, date] : [date, ...days];
  if (dates.some(({ day }, index) => day > 31 || day <= (dates[index - 1]?.day ?? 0))) return;
  token.dates = dates;
  token.through = dates.length === 2 && THROUGH.test(match[0].replace("-feira", ""));
  if (leading) token.from -= match[0].length;
  else token.to += match[0].length;
}

function addWeekday(token: DateToken, before: string, after: string): void {
  const [leading, trailing] = [WEEKDAY_BEFORE.exec(before), WEEKDAY_AFTER.exec(after)];
  const numberOf = (name = ""): number | undefined =>
    WEEKDAY_NUMBERS.get(name.toLowerCase()) ?? WEEKDAY_NUMBERS.get(`${name}曜日`);
  const [first, last] = [numberOf(leading?.[1]), numberOf(trailing?.[1])];
  if (leading && first !== undefined) token.from -= leading[0].length;
  if (trailing && last !== undefined) token.to += trailing[0].length;
  const [date, weekday] = [token.dates[0], first ?? last];
  if (date && weekday !== undefined) date.weekday = weekday;
}

export function findDates(text: string): DateToken[] {
  const singles = singleDates(text);
  const tokens: DateToken[] = [];
  singles.forEach((token, index) => {
    const previous = tokens.at(-1);
    const before = (): string => text.slice(Math.max(previous?.to ?? 0, token.from - 60), token.from);
    const after = (): string => text.slice(token.to, Math.min(singles[index + 1]?.from ?? Infinity, token.to + 60));
    if (token.dates[0]) addDays(token, token.dates[0], before(), after());
    addWeekday(token, before(), after());
    const glue = previous ? text.slice(previous.to, token.from) : "";
    if (
      !previous ||
      previous.dates.length > MAX_WINDOWS ||
      !BETWEEN_DATES.test(glue) ||
      MOVED_FROM.test(text.slice(Math.max(previous.from - 20, 0), previous.from))
    ) {
      if (NIGHT_OF.test(before().slice(-25))) token.namesNight = true;
      tokens.push(token);
      return;
    }
    previous.dates.push(...token.dates);
    previous.through =
      previous.dates.length === 2 &&
      (THROUGH.test(glue) || /between $/i.test(text.slice(Math.max(previous.from - 8, 0), previous.from)));
    previous.to = token.to;
  });
  return tokens;
}
