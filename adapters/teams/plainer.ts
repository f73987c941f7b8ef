import { linesIn, mapInlines, type Card } from "../../src/cards/card.js";
import { renderMessage } from "./cards.js";
import { Refusal } from "./errors.js";
import { entityOf } from "./rich-text.js";
import type { Message } from "./sdk.js";

function plainer({ image, ...card }: Card): Card | null {
  if (!image && !linesIn(card).flat().some(entityOf)) return null;
  return mapInlines(card, (inline) => entityOf(inline)?.mentioned.name ?? inline);
}

/** An alert must not be lost because Teams refuses its picture, or the mention of someone who has left. */
export async function sendOrPlainer<Result>(card: Card, send: (message: Message) => Promise<Result>): Promise<Result> {
  try {
    return await send(renderMessage(card));
  } catch (error) {
    const plain = error instanceof Refusal && [400, 413].includes(error.status) && plainer(card);
    if (!plain) throw error;
    return send(renderMessage(plain));
  }
}
