// Mattermost does not sign its callbacks, so each button carries its own proof.
import type { Card } from "../../src/cards/card.js";
import type { Origin } from "../held-forms.js";
import { Seal } from "../seal.js";
import { renderMessage, type MattermostMessage } from "./attachments.js";
import { ROUTES } from "./routes.js";

export const TRIGGER = "maint";
export const DEFAULT_PREFIX = `/${TRIGGER} `;

export interface Asker extends Origin {
  /** Of the slash command that began the exchange. It takes 5 answers in 30 minutes. */
  hookId?: string | undefined;
  /** The thread in which they asked. */
  rootId?: string | undefined;
}

export interface Click {
  command: string;
  /** On a private answer: whom it was for, and until when its buttons count as clicked where they asked. */
  private?: { asker: Asker; until: number };
}

export class Buttons {
  private readonly seal: Seal<Click>;

  constructor(
    secret: string,
    private readonly publicUrl: string | null,
  ) {
    this.seal = new Seal(secret, "button");
  }

  /** The card as a message whose buttons work in this channel alone. */
  render(card: Card, channelId: string, whose?: Click["private"]): MattermostMessage {
    const { publicUrl, seal } = this;
    const integrate = (command: string): { url: string; context: object } => ({
      url: `${publicUrl}${ROUTES.action}`,
      context: { click: seal.close({ command, ...(whose && { private: whose }) }, channelId) },
    });
    return renderMessage(card, publicUrl ? integrate : null, whose?.asker.prefix ?? DEFAULT_PREFIX);
  }

  /** Null unless we made this button for that channel and, if it was private, for that person. */
  read(sealed: string, channelId: string, callerId: string): Click | null {
    const click = this.seal.open(sealed, channelId);
    return click?.private && click.private.asker.caller.id !== callerId ? null : click;
  }
}
