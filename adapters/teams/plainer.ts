import type { Card, Inline } from "../../src/cards/card.js";
import { renderMessage } from "./cards.js";
import { Refusal } from "./errors.js";
import { entityOf } from "./rich-text.js";
import type { Message } from "./sdk.js";

function plainer({ image, blocks, ...rest }: Card): Card | null {
  if (!image && !blocks.some((block) => block.kind !== "heading" && block.lines.flat().some(entityOf))) return null;
  const named = (inline: Inline): Inline => entityOf(inline)?.mentioned.name ?? inline;
  return {
    ...rest,
    blocks: blocks.map((block) =>
      block.kind === "heading" ? block : { ...block, lines: block.lines.map((line) => line.map(named)) },
    ),
  };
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
