import { styleText } from "node:util";
import { TONE_MARKS, type Block, type Button, type Card, type Inline } from "../../src/cards/card.js";
import { tidyCard } from "../../src/cards/fit.js";
import { oneLine } from "../../src/text.js";

type Style = "bold" | "dim" | "cyan" | "strikethrough" | "underline";

export interface Look {
  colour: boolean;
  /** How a button is offered, such as by a number to type; null hides it. */
  button(button: Button): string | null;
}

export function hasColour(output: { isTTY?: boolean; hasColors?(): boolean }): boolean {
  return output.isTTY === true && (output.hasColors?.() ?? false);
}

export function paint(colour: boolean, style: Style, text: string): string {
  return colour ? styleText(style, text) : text;
}

function renderInline(inline: Inline, colour: boolean): string {
  if (typeof inline === "string") return inline;
  switch (inline.kind) {
    case "strong":
      return paint(colour, "bold", inline.text);
    case "code":
      return paint(colour, "cyan", inline.text);
    case "struck":
      return paint(colour, "strikethrough", inline.text);
    case "mention":
      return `@${inline.text}`;
    case "link":
      return inline.text === inline.url ? inline.url : `${inline.text} (${inline.url})`;
    case "time":
      return inline.text;
  }
}

function buttonRow(buttons: readonly Button[], look: Look): string[] {
  const offered = buttons.flatMap((button) => look.button(button) ?? []);
  return offered.length > 0 ? [offered.map((text) => paint(look.colour, "cyan", `[${oneLine(text)}]`)).join(" ")] : [];
}

function renderBlock(block: Block, previous: Block | undefined, look: Look): string[] {
  if (block.kind === "heading") return ["", paint(look.colour, "underline", block.text)];
  const lines = block.lines.map((line) =>
    line.map((inline) => renderInline(inline, look.colour && block.kind === "text")).join(""),
  );
  if (block.kind === "aside") return lines.map((line) => paint(look.colour, "dim", line));
  if (!block.button) return lines;
  return [...(previous?.kind === "heading" ? [] : [""]), ...lines, ...buttonRow([block.button], look)];
}

/** A terminal has no limit on length, so nothing is cut. */
export function renderCard(card: Card, look: Look): string {
  const { tone, title, subtitle, blocks, buttons } = tidyCard(card);
  const body = [
    ...(subtitle ? renderBlock({ kind: "text", lines: [subtitle] }, undefined, look) : []),
    ...blocks.flatMap((block, index) => renderBlock(block, blocks[index - 1], look)),
    ...buttonRow(buttons, look),
  ];
  return [`${TONE_MARKS[tone]} ${paint(look.colour, "bold", title)}`, ...body.map((line) => line && `   ${line}`)].join(
    "\n",
  );
}
