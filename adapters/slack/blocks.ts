import type { types } from "@slack/bolt";
import { notificationOf, TONE_MARKS, type Block, type Button, type Card, type Line } from "../../src/cards/card.js";
import { renderWithin } from "../../src/cards/fit.js";
import { clip, oneLine } from "../../src/text.js";
import { LIMITS } from "./limits.js";
import { escapeControls, literal, marked, renderLine } from "./mrkdwn.js";

export const ACTION_PREFIX = "maintbot.";

export interface SlackMessage {
  text: string;
  blocks: types.KnownBlock[];
}

export function plainText(text: string, limit: number): types.PlainTextElement {
  return { type: "plain_text", text: clip(oneLine(text), limit) || " ", emoji: false };
}

/** `verbatim` keeps Slack from making links and mentions of bare words. */
function mrkdwn(text: string): types.MrkdwnElement {
  return { type: "mrkdwn", text, verbatim: true };
}

/** An action's id need only be unique within its block. */
function buttonElements(buttons: readonly Button[]): types.Button[] {
  return buttons
    .filter(({ command }) => command.length <= LIMITS.buttonValue)
    .slice(0, LIMITS.buttons)
    .map(({ label, command, style }, index) => ({
      type: "button",
      action_id: `${ACTION_PREFIX}${/^[a-z]{0,20}/.exec(command)?.[0]}.${index}`,
      text: plainText(label, LIMITS.buttonLabel),
      value: command,
      ...(style && { style }),
    }));
}

/** As few texts as hold all the lines. */
function packed(lines: readonly Line[]): string[] {
  const texts: string[] = [];
  for (const line of lines.map(renderLine)) {
    const last = texts.at(-1);
    if (last !== undefined && last.length + 1 + line.length <= LIMITS.sectionText)
      texts[texts.length - 1] = `${last}\n${line}`;
    else texts.push(line);
  }
  return texts;
}

function renderBlock(block: Block): types.KnownBlock[] {
  switch (block.kind) {
    case "heading":
      return [{ type: "section", text: mrkdwn(marked("*", literal(block.text)) || " ") }];
    case "aside":
      return packed(block.lines).map((text) => ({ type: "context", elements: [mrkdwn(text)] }));
    case "text": {
      const [accessory] = buttonElements(block.button ? [block.button] : []);
      return packed(block.lines).map((text, index) => ({
        type: "section",
        text: mrkdwn(text),
        ...(index === 0 && accessory && { accessory }),
      }));
    }
  }
}

function renderAll({ tone, title, subtitle, blocks, buttons }: Card): types.KnownBlock[] {
  const elements = buttonElements(buttons);
  const head = `${TONE_MARKS[tone]} ${marked("*", literal(title))}`;
  return [
    { type: "section", text: mrkdwn(subtitle ? `${head}\n${renderLine(subtitle)}` : head) },
    ...blocks.flatMap(renderBlock),
    ...(elements.length > 0 ? [{ type: "actions" as const, elements }] : []),
  ];
}

function textsOf(block: types.KnownBlock): string[] {
  if (block.type === "section") return [block.text?.text ?? ""];
  return block.type === "context" ? block.elements.flatMap((element) => ("text" in element ? element.text : [])) : [];
}

export function renderBlocks(card: Card, most = LIMITS.messageBlocks): types.KnownBlock[] {
  const fits = (blocks: types.KnownBlock[]): boolean =>
    blocks.length <= most &&
    JSON.stringify(blocks).length <= LIMITS.allBlocks &&
    blocks.flatMap(textsOf).every((text) => text.length <= LIMITS.sectionText);
  return renderWithin(card, renderAll, fits);
}

export function renderMessage(card: Card): SlackMessage {
  // Escaping makes a text at most five times as long.
  const text = escapeControls(clip(oneLine(notificationOf(card)), LIMITS.notificationText / 6));
  return { text, blocks: renderBlocks(card) };
}
