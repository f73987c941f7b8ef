import {
  linesIn,
  notificationOf,
  TONE_MARKS,
  type Block,
  type Button,
  type Card,
  type Tone,
} from "../../src/cards/card.js";
import { renderWithin } from "../../src/cards/fit.js";
import { uniqueBy } from "../../src/collections.js";
import { clip, oneLine } from "../../src/text.js";
import { CARD_VERSION, LIMITS } from "./limits.js";
import { pictureElements } from "./picture.js";
import { entityOf, literal, renderLine, richText, type Element, type MentionEntity } from "./rich-text.js";
import type { Message } from "./sdk.js";

/** In a dialog every button submits it, and is answered there. */
export type Surface = "message" | "dialog";

export interface Attachment {
  contentType: string;
  content: object;
}

const TITLE_STYLES: Record<Tone, string> = {
  danger: "attention",
  warning: "warning",
  info: "accent",
  good: "good",
  muted: "emphasis",
};
const BUTTON_STYLES = { primary: "positive", danger: "destructive" };
/** Answered in a line. Any other button opens a dialog, which only the one who clicked can see and which can be a form. */
const ONE_STEP = /^(ack|assign) (?!page:)/;

export function labelText(text: string, limit: number): string {
  return literal(clip(oneLine(text), limit)) || " ";
}

function actionOf({ label, command, style }: Button, surface: Surface): Element {
  const look = { title: labelText(label, LIMITS.buttonLabel), ...(style && { style: BUTTON_STYLES[style] }) };
  const submit = (data: object): Element => ({ type: "Action.Submit", ...look, data: { command, ...data } });
  if (surface === "dialog") return submit({});
  if (!ONE_STEP.test(command)) return submit({ msteams: { type: "task/fetch" } });
  return { type: "Action.Execute", ...look, verb: "run", data: { command }, fallback: submit({}) };
}

/** Old clients honour an action's fallback only inside an ActionSet. */
function buttonRows(buttons: readonly Button[], surface: Surface): Element[] {
  const actions = buttons.slice(0, LIMITS.buttons).map((button) => actionOf(button, surface));
  const { buttonsInRow } = LIMITS;
  return Array.from({ length: Math.ceil(actions.length / buttonsInRow) }, (_, row) => ({
    type: "ActionSet",
    actions: actions.slice(row * buttonsInRow, (row + 1) * buttonsInRow),
  }));
}

function renderBlock(block: Block, surface: Surface): Element[] {
  if (block.kind === "heading")
    return [{ ...richText([block.text || " "], { weight: "bolder" }), spacing: "medium", separator: true }];
  const lines = block.lines.map((line, index) => ({
    ...renderLine(line, block.kind === "aside" ? { size: "small", isSubtle: true } : {}),
    ...(index > 0 && { spacing: "none" }),
  }));
  return [...lines, ...buttonRows(block.kind === "text" && block.button ? [block.button] : [], surface)];
}

function entitiesIn(card: Card): MentionEntity[] {
  return uniqueBy(
    linesIn(card)
      .flat()
      .flatMap((inline) => entityOf(inline) ?? []),
    (entity) => JSON.stringify(entity),
  );
}

export function adaptiveCard(body: Element[], entities: MentionEntity[] = []): Attachment {
  return {
    contentType: "application/vnd.microsoft.card.adaptive",
    content: { type: "AdaptiveCard", version: CARD_VERSION, body, msteams: { width: "Full", entities } },
  };
}

export function renderCard(card: Card, surface: Surface): Attachment {
  const render = (fitted: Card): { text: Element[]; buttons: Element[]; entities: MentionEntity[] } => {
    const { tone, title, subtitle = [], blocks, buttons } = fitted;
    const items = [
      richText([`${TONE_MARKS[tone]} ${title}`], { weight: "bolder", size: "medium" }),
      ...(subtitle.length > 0 ? [{ ...richText(subtitle), spacing: "none" }] : []),
    ];
    return {
      text: [
        { type: "Container", style: TITLE_STYLES[tone], bleed: true, items },
        ...blocks.flatMap((block) => renderBlock(block, surface)),
      ],
      buttons: buttonRows(buttons, surface),
      entities: entitiesIn(fitted),
    };
  };
  const { text, buttons, entities } = renderWithin(card, render, (all) => JSON.stringify(all).length <= LIMITS.card);
  return adaptiveCard([...text, ...pictureElements(card), ...buttons], entities);
}

/** It has no `text`: Teams would split it into two messages, and could then edit neither. */
export function renderMessage(card: Card): Message {
  const summary = labelText(notificationOf(card), LIMITS.toast);
  return { type: "message", summary, attachments: [renderCard(card, "message")] };
}
