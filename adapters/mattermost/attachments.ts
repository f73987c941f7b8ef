import { code, strong, TONE_MARKS, type Block, type Button, type Card, type Tone } from "../../src/cards/card.js";
import { renderWithin } from "../../src/cards/fit.js";
import { clip } from "../../src/text.js";
import { LIMITS } from "./limits.js";
import { renderLine } from "./markdown.js";

const COLOURS: Record<Tone, string> = {
  danger: "#d24b4e",
  warning: "#f08c00",
  info: "#1c58d9",
  good: "#3db887",
  muted: "#a0a4ad",
};

export interface Integration {
  url: string;
  context: object;
}

interface Action {
  id: string;
  type: "button";
  name: string;
  style: string;
  integration: Integration;
}

interface Attachment {
  color: string;
  text: string;
  actions?: Action[];
}

export interface MattermostMessage {
  /** The title and subtitle, which are also what a notification shows. */
  message: string;
  attachments: Attachment[];
}

/** Null when Mattermost has no address to send clicks to; the buttons are then written out as commands. */
export type Integrate = ((command: string) => Integration) | null;

function titleOf({ tone, title, subtitle }: Card): string {
  return [[`${TONE_MARKS[tone]} `, strong(title)], ...(subtitle ? [subtitle] : [])].map(renderLine).join("\n");
}

function blockText(block: Block): string {
  return block.kind === "heading" ? renderLine([strong(block.text)]) : block.lines.map(renderLine).join("\n");
}

/** Buttons can stand only at the end of an attachment, so each block that has one ends an attachment. */
function sections({ blocks, buttons }: Card): { texts: string[]; buttons: Button[] }[] {
  const closed = [];
  let texts: string[] = [];
  for (const block of blocks) {
    texts.push(blockText(block));
    if (block.kind !== "text" || !block.button) continue;
    closed.push({ texts, buttons: [block.button] });
    texts = [];
  }
  return texts.length + buttons.length > 0 ? [...closed, { texts, buttons: buttons.slice(0, LIMITS.buttons) }] : closed;
}

export function renderMessage(card: Card, integrate: Integrate, prefix: string): MattermostMessage {
  const spelt = ({ label, command }: Button): string =>
    renderLine([`${clip(label, LIMITS.buttonLabel)}: `, code(clip(prefix + command, 200))]);
  const render = (fitted: Card): MattermostMessage => ({
    message: titleOf(fitted),
    attachments: sections(fitted).map(({ texts, buttons }, row): Attachment => {
      const color = COLOURS[fitted.tone];
      if (!integrate || buttons.length === 0)
        return { color, text: [...texts, buttons.map(spelt).join("\n")].join("\n\n").trim() };
      const actions = buttons.map(({ label, command, style = "default" }, column): Action => ({
        // A click fails unless the id is letters and digits alone.
        id: `r${row}c${column}`,
        type: "button",
        name: clip(label, LIMITS.buttonLabel),
        style,
        integration: integrate(command),
      }));
      return { color, text: texts.join("\n\n"), actions };
    }),
  });
  const fits = ({ message, attachments }: MattermostMessage): boolean =>
    attachments.length <= LIMITS.attachments &&
    attachments.reduce((sum, { text }) => sum + text.length, message.length) <= LIMITS.postText &&
    JSON.stringify(attachments).length <= LIMITS.props;
  return renderWithin(card, render, fits);
}

/** The card's words alone, for where Mattermost takes nothing else. */
export function renderText(card: Card): string {
  const render = (fitted: Card): string => [titleOf(fitted), ...fitted.blocks.map(blockText)].join("\n\n");
  return renderWithin(card, render, (text) => text.length <= LIMITS.message);
}

export function hasButtons({ blocks, buttons }: Card): boolean {
  return buttons.length > 0 || blocks.some((block) => block.kind === "text" && block.button);
}
