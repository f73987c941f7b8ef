// A spreadsheet shows the id 00417 by storing 417 under the format "00000", and the reader gives only the number.
import { attribute, markupOf, type Parts } from "./xlsx-markup.js";

/** How many digits each cell style pads to; 0 for one that does not. */
function widthsOf(styles: string): number[] {
  const formats = (styles.match(/<numFmt\s[^<>]*>/g) ?? []).filter((tag) =>
    /^0{2,40}$/.test(attribute(tag, "formatCode")),
  );
  const widths = new Map(formats.map((tag) => [attribute(tag, "numFmtId"), attribute(tag, "formatCode").length]));
  const cellStyles = styles.slice(styles.indexOf("<cellXfs")).match(/<xf\b[^<>]*>/g) ?? [];
  return cellStyles.map((tag) => widths.get(attribute(tag, "numFmtId")) ?? 0);
}

/** The workbook's parts, with each such number turned into the text that people see. */
export function withPaddedNumbers(parts: Parts): Parts {
  const widths = widthsOf(markupOf(parts["xl/styles.xml"]));
  if (!widths.some(Boolean)) return parts;
  const padded = (whole: string, tag: string, digits: string): string => {
    const width = widths[Number(attribute(tag, "s"))];
    if (!width || !["", "n"].includes(attribute(tag, "t"))) return whole;
    return `${tag.replace(/\st=["']n["']/, "")} t="str"><v>${digits.padStart(width, "0")}</v>`;
  };
  const rewritten = (part: Uint8Array): Uint8Array =>
    Buffer.from(markupOf(part).replace(/(<c\s[^<>]*)>\s*<v>(\d+)<\/v>/g, padded), "latin1");
  return Object.fromEntries(
    Object.entries(parts).map(([name, part]) => [name, name.includes("/worksheets/") ? rewritten(part) : part]),
  );
}
