// What every renderer does to a card before its own escaping.
import { clip, count, oneLine } from "../text.js";
import { textOf, type Block, type Button, type Card, type Line } from "./card.js";

/** In characters before escaping. Short enough that a line fits any platform's block however it is escaped. */
const LONGEST_LINE = 500;
const LONGEST_TITLE = 250;
const LONGEST_SUBTITLE = 160;

function tidyLine(line: Line, longest: number): Line {
  let room = longest;
  return line.flatMap((inline) => {
    const text = oneLine(textOf(inline));
    if (room <= 1 || text === "") return [];
    const kept = clip(text, room);
    room -= kept.length;
    return typeof inline === "string" ? kept : { ...inline, text: kept };
  });
}

function tidyButton(button: Button): Button {
  return { ...button, label: oneLine(button.label) };
}

function tidyBlock(block: Block): Block[] {
  if (block.kind === "heading") return [{ ...block, text: clip(oneLine(block.text), LONGEST_TITLE) }];
  const lines = block.lines
    .map((line) => tidyLine(line, LONGEST_LINE))
    .filter((line) => line.some((inline) => textOf(inline).trim() !== ""));
  if (lines.length === 0) return [];
  return [{ ...block, lines, ...(block.kind === "text" && block.button && { button: tidyButton(block.button) }) }];
}

/** The same card without control characters, empty lines or lines of unbounded length. */
export function tidyCard(card: Card): Card {
  const title = clip(oneLine(card.title), LONGEST_TITLE);
  const subtitle = card.subtitle && { subtitle: tidyLine(card.subtitle, LONGEST_SUBTITLE) };
  return { ...card, title, ...subtitle, blocks: card.blocks.flatMap(tidyBlock), buttons: card.buttons.map(tidyButton) };
}

function lineCount(block: Block): number {
  return block.kind === "heading" ? 1 : block.lines.length;
}

function firstLines(blocks: readonly Block[], most: number): Block[] {
  let room = most;
  return blocks.flatMap((block) => {
    if (room <= 0) return [];
    const kept = block.kind === "heading" ? block : { ...block, lines: block.lines.slice(0, room) };
    room -= lineCount(kept);
    return kept;
  });
}

/**
 * Renders as much of a card as a platform can take. Lines go from the end, the closing small print excepted, and the
 * card then says how many are missing and offers a way to see them.
 */
export function renderWithin<Rendered>(
  card: Card,
  render: (card: Card) => Rendered,
  fits: (rendered: Rendered) => boolean,
): Rendered {
  const tidy = tidyCard(card);
  const whole = render(tidy);
  if (fits(whole)) return whole;

  const closing = tidy.blocks.slice(-1).filter((block) => block.kind === "aside" && block.lines.length <= 3);
  const body = tidy.blocks.slice(0, tidy.blocks.length - closing.length);
  const total = body.reduce((sum, block) => sum + lineCount(block), 0);
  const { more, buttons } = tidy;
  const showAll =
    more && !buttons.some(({ command }) => command === more) ? [{ label: "Show more", command: more }] : [];
  const cutTo = (kept: number): Rendered =>
    render({
      ...tidy,
      blocks: [
        ...firstLines(body, kept),
        { kind: "text", lines: [[`and ${count(total - kept, "more line")}`]] },
        ...closing,
      ],
      buttons: [...buttons, ...showAll],
    });

  let [fitting, tooMany] = [0, total];
  while (tooMany - fitting > 1) {
    const middle = Math.floor((fitting + tooMany) / 2);
    if (fits(cutTo(middle))) fitting = middle;
    else tooMany = middle;
  }
  return cutTo(fitting);
}
