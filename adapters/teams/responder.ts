import type { Logger } from "pino";
import { aside, simpleCard, type Card, type Inline } from "../../src/cards/card.js";
import { isPublic, type Shown } from "../held-forms.js";
import { isPersonal, personOf, type Activity } from "./activity.js";
import { renderMessage } from "./cards.js";
import { toDeliveryError } from "./errors.js";
import type { Connector } from "./sdk.js";

/** A link may sign its reader in, and so may an address that is written out. */
function isSecret(inline: Inline): boolean {
  return (
    typeof inline !== "string" && (inline.kind === "link" || (inline.kind === "code" && /^https?:/.test(inline.text)))
  );
}

export function hasSecrets({ blocks }: Card): boolean {
  return blocks.some((block) => block.kind !== "heading" && block.lines.flat().some(isSecret));
}

function withoutSecrets(card: Card): Card {
  if (!hasSecrets(card)) return card;
  const hide = (inline: Inline): Inline => (isSecret(inline) ? "(link left out)" : inline);
  const blocks = card.blocks.map((block) =>
    block.kind === "heading" ? block : { ...block, lines: block.lines.map((line) => line.map(hide)) },
  );
  return { ...card, blocks: [...blocks, ...aside([["For the links, give this command in a personal chat with me."]])] };
}

/** Gets an answer to the person who asked, once their request has been acknowledged. */
export class Responder {
  constructor(
    private readonly connector: Connector,
    private readonly logger: Logger,
  ) {}

  async deliver(activity: Activity, answer: Shown): Promise<void> {
    const { serviceUrl, conversation, from } = activity;
    const post = (card: Card, onlyFor?: string): Promise<unknown> =>
      this.connector.post({ serviceUrl, id: conversation.id }, renderMessage(card), onlyFor);
    const { card } = answer;
    if (isPublic(answer) || isPersonal(activity)) return this.firstOf([() => post(card)]);

    // A service that does not know targeted messages may show one to everybody, so it is trusted with a secret only
    // when the request itself came as one.
    const harmless = withoutSecrets(card);
    const safe = activity.recipient.isTargeted ? card : harmless;
    const targeted = (): Promise<unknown> => post(safe, from.id);
    const inThread = (): Promise<unknown> => post(harmless);
    const inChat = async (): Promise<void> => {
      await this.connector.post(await this.connector.personalChat(serviceUrl, from.id), renderMessage(card));
      const pointer = simpleCard("info", `${personOf(from).name}, the answer is in your chat with me`);
      await this.firstOf([() => post(pointer, from.id), () => post(pointer)]);
    };
    // A form belongs to the channel in which it is opened, and the card that offers it gives nothing away.
    if (answer.kind === "form") return this.firstOf([targeted, inThread]);
    return this.firstOf(safe === card ? [targeted, inChat, inThread] : [inChat, targeted, inThread]);
  }

  private async firstOf(ways: (() => Promise<unknown>)[]): Promise<void> {
    let reason = "";
    for (const way of ways) {
      try {
        await way();
        return;
      } catch (error) {
        reason = toDeliveryError(error).message;
      }
    }
    this.logger.warn(`An answer was not delivered: ${reason}`);
  }
}
