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
    otu2: 1e7,
    otu2e: 1e7,
    otu3: 4e7,
    otu4: 1e8,
  }),
);
const SONET_KBPS = { oc: 51_840, stm: 155_520 };
const NO_RATE = /^(tb[acd]|unknown|unlimited|unmetered|dark(fib(er|re))?|\?+)?$/;
const RATE =
  /^(?:(\d+)[x×*])?(\d[\d.,]*(?:e[+-]?\d+)?)(?:([kmgt])(?:ig(?:abit)?|eg(?:abit)?)?(?:b(?:its?)?)?(?:ps|\/s(?:ec)?|e)?)?$/;
/** "100/20 Mbps" */
const DOWN_AND_UP = /^(\d[\d.,]*) ?([kmg][a-z]*)? ?\/ ?\d[\d.,]* ?([kmg][a-z/]*)?$/i;
/** "10G LAN PHY", "1 Gbps (burst to 10G)", "100GBASE-LR4". With no unit, the words might be one. */
const WITH_REMARK =
  /^((?:\d+ ?[x×*] ?)?\d[\d.,]* ?[kmgt](?:b(?:it)?(?:ps|\/s|e)?|e|ige)?)(?:base-?\w+| \([^()]*\)| [a-z -]+)$/i;

/** Either mark may be the decimal one: 10.000 M and 10,000 M are ten thousand, but 1.544 M is a T1. 1,200 G may be either. */
function numberOf(digits: string, unit: BandwidthUnit): number {
  const [, whole = "", mark, last = ""] = /^([1-9]\d{0,2}(?:[.,]\d{3})*)([.,])(\d+)$/.exec(digits) ?? [];
  if (!mark) return Number(digits.replace(",", "."));
  if (KBPS[unit] >= KBPS.g && /^\d{1,3}[.,]\d00$/.test(digits)) return NaN;
  const grouped = /\D/.test(whole)
    ? whole.includes(mark)
    : unit === "k" || (unit === "m" && (mark === "," || last.endsWith("0")));
  return Number(`${whole.replace(/\D/g, "")}${grouped && last.length === 3 ? "" : "."}${last}`);
}

function rateOf(text: string, unitOfBareNumber: BandwidthUnit): number | null {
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

/** In kbit/s; null when the text says that there is none, and NaN when it is no rate. */
export function parseBandwidth(text: string, unitOfBareNumber: BandwidthUnit): number | null {
  const whole = rateOf(text, unitOfBareNumber);
  if (!Number.isNaN(whole)) return whole;
  const [, down, downUnit, upUnit] = DOWN_AND_UP.exec(text) ?? [];
  const first = down ? down + (downUnit ?? upUnit ?? "") : WITH_REMARK.exec(text)?.[1];
  return first ? rateOf(first, unitOfBareNumber) : NaN;
}
