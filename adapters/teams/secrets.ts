// A private answer may hold a link that signs its reader in. Such a link never goes where others might see it.
import { linesIn, mapInlines, simpleCard, type Card, type Inline, type Line } from "../../src/cards/card.js";
import { Seal } from "../seal.js";

/** No command's name starts like this. */
const REVEAL = "links:";
const MOST_LINES = 20;

function isSecret(inline: Inline): boolean {
  if (typeof inline === "string") return false;
  return inline.kind === "link" || (inline.kind === "code" && /https?:\/\//.test(inline.text));
}

function secretLines(card: Card): Line[] {
  return linesIn(card).filter((line) => line.some(isSecret));
}

export function hasSecrets(card: Card): boolean {
  return secretLines(card).length > 0;
}

/** A link's words stay, unless they are its address. */
function hidden(inline: Inline): Inline {
  if (typeof inline === "string" || !isSecret(inline)) return inline;
  return inline.text.includes("/") ? "(private link)" : `${inline.text} (private link)`;
}

export class Secrets {
  private readonly seal: Seal<Line[]>;

  constructor(secret: string) {
    this.seal = new Seal(secret, "links");
  }

  /** The same card with its links behind a button, whose dialog shows them to this person alone. */
  conceal(card: Card, callerId: string): Card {
    const lines = secretLines(card).slice(0, MOST_LINES);
    if (lines.length === 0) return card;
    const reveal = { label: "Show my links", command: REVEAL + this.seal.close(lines, callerId) };
    return { ...mapInlines(card, hidden), buttons: [reveal, ...card.buttons] };
  }

  /** Null unless the button was made by `conceal`. */
  reveal(command: string, callerId: string): Card | null {
    if (!command.startsWith(REVEAL)) return null;
    const lines = this.seal.open(command.slice(REVEAL.length), callerId);
    return lines
      ? simpleCard("info", "Only you can see this", lines)
      : simpleCard("warning", "These links are someone else's. Give the same command to get your own.");
  }
}
