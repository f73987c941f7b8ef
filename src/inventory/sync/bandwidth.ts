import type { BandwidthUnit } from "./draft.js";

const KBPS: Record<BandwidthUnit, number> = { k: 1, m: 1e3, g: 1e6, t: 1e9 };
const LINE_RATES = new Map(
  Object.entries({
    t1: 1544,
    ds1: 1544,
    e1: 2048,
    e3: 34_368,
    t3: 44_736,
    ds3: 44_736,
    fe: 1e5,
    ge: 1e6,
    gbe: 1e6,
    gige: 1e6,
  }),
);
const SONET_KBPS = { oc: 51_840, stm: 155_520 };
const NO_RATE = /^(tb[acd]|unknown|unlimited|unmetered|dark(fib(er|re))?|\?+)?$/;
const RATE =
  /^(?:(\d+)[x×*])?(\d[\d.,]*(?:e[+-]?\d+)?)(?:([kmgt])(?:ig(?:abit)?|eg(?:abit)?)?(?:b(?:its?)?)?(?:ps|\/s(?:ec)?|e)?)?$/;

/** Either mark may be the decimal one: 10.000 M and 10,000 M are ten thousand, but 1.544 M is a T1. */
function numberOf(digits: string, unit: BandwidthUnit): number {
  const [, whole = "", mark, last = ""] = /^([1-9]\d{0,2}(?:[.,]\d{3})*)([.,])(\d+)$/.exec(digits) ?? [];
  if (!mark) return Number(digits.replace(",", "."));
  const grouped = /\D/.test(whole)
    ? whole.includes(mark)
    : unit === "k" || (unit === "m" && (mark === "," || last.endsWith("0")));
  return Number(`${whole.replace(/\D/g, "")}${grouped && last.length === 3 ? "" : "."}${last}`);
}

/** In kbit/s; null when the text says that there is none, and NaN when it is no rate. */
export function parseBandwidth(text: string, unitOfBareNumber: BandwidthUnit): number | null {
  const plain = text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s'’]|(?<=^[a-z]+)-/g, "");
  if (NO_RATE.test(plain)) return null;
  const [, family, level] = /^(oc|stm)(\d{1,3})c?$/.exec(plain) ?? [];
  if (family) return SONET_KBPS[family as keyof typeof SONET_KBPS] * Number(level);
  const [, times = "1", digits, stated] = RATE.exec(plain) ?? [];
  if (digits === undefined) return LINE_RATES.get(plain) ?? NaN;
  const unit = (stated as BandwidthUnit | undefined) ?? unitOfBareNumber;
  const kbps = Math.round(Number(times) * numberOf(digits, unit) * KBPS[unit]);
  if (kbps === 0) return null;
  return Number.isSafeInteger(kbps) ? kbps : NaN;
}
