import { UserError } from "../../src/errors.js";
import { clip } from "../../src/text.js";
import { markup, type Content } from "../../src/timeline/markup.js";
import { addressWith, parameter, type Visit } from "./visit.js";

export interface Slice {
  skip: number;
  take: number;
  /** Nothing when there is only one page. */
  links: Content;
}

/** The page that is asked for, or the last when the list has shrunk since the link was made. */
export function sliceOf(visit: Visit, total: number, size: number, noun: string): Slice {
  const asked = parameter(visit, "page") || "1";
  if (!/^[1-9]\d{0,6}$/.test(asked)) throw new UserError(`"${clip(asked, 20)}" is not a page number.`);
  const last = Math.max(1, Math.ceil(total / size));
  const number = Math.min(Number(asked), last);
  const skip = (number - 1) * size;
  const link = (label: string, page: number): Content =>
    page >= 1 && page <= last && page !== number
      ? markup`<a class="button" href="${addressWith(visit, { page: String(page) })}">${label}</a>`
      : markup`<span class="button" aria-disabled="true">${label}</span>`;
  const [from, to, all] = [skip + 1, Math.min(skip + size, total), total].map((one) => one.toLocaleString("en-US"));
  const links = markup`<nav class="paging" aria-label="${noun}, page ${number} of ${last}">
  <span class="faint">${noun} ${from}–${to} of ${all}</span>
  <span>${link("First", 1)}${link("Previous", number - 1)}${link("Next", number + 1)}${link("Last", last)}</span>
</nav>`;
  return { skip, take: size, links: last > 1 && links };
}

export function within<Item>({ skip, take }: Slice, items: readonly Item[]): Item[] {
  return items.slice(skip, skip + take);
}
