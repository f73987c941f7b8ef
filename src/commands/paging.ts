import { aside, type Block, type Button, type Card } from "../cards/card.js";
import { UserError } from "../errors.js";
import { clip } from "../text.js";
import type { Call } from "./command.js";
import { commandLine, tokenize } from "./line.js";

const PAGE_SIZE = 8;
const PAGE_OPTION = /^(?:(?:--)?pages?[:=]|--page$)/i;

export interface Page {
  /** The index of its first item. */
  skip: number;
  take: number;
  /** Says which page this is; nothing when there is only one. */
  footer: Block[];
  buttons: Button[];
}

/** The page that the `page:` option asks for, or the last when the list has shrunk since the button was made. */
export function pageOf({ input, request }: Call, total: number, size = PAGE_SIZE): Page {
  const asked = input.option("page") ?? "1";
  if (!/^[1-9]\d{0,6}$/.test(asked)) throw new UserError(`"${clip(asked, 20)}" is not a page number.`);
  const pages = Math.max(1, Math.ceil(total / size));
  const number = Math.min(Number(asked), pages);
  const words = tokenize(request.text)
    .map(({ text }) => text)
    .filter((word, at, all) => !PAGE_OPTION.test(word) && !(word === asked && PAGE_OPTION.test(all[at - 1] ?? "")));
  const link = (label: string, page: number): Button[] =>
    page >= 1 && page <= pages ? [{ label, command: commandLine(...words, `page:${page}`) }] : [];
  return {
    skip: (number - 1) * size,
    take: size,
    footer: aside(
      pages > 1
        ? [[`Page ${number} of ${pages}${number < pages ? `. Add page:${number + 1} for the next.` : ""}`]]
        : [],
    ),
    buttons: [...link("Previous", number - 1), ...link("Next", number + 1)],
  };
}

export function itemsOn<Item>({ skip, take }: Page, items: readonly Item[]): Item[] {
  return items.slice(skip, skip + take);
}

export function pagedCard(
  page: Page,
  { blocks, buttons = [], ...rest }: Omit<Card, "buttons"> & { buttons?: Button[] },
): Card {
  return { ...rest, blocks: [...blocks, ...page.footer], buttons: [...buttons, ...page.buttons] };
}
