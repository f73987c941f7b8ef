import type { Logger } from "pino";
import { simpleCard, type Card } from "../../src/cards/card.js";
import { isPublic, type Shown } from "../../src/chat/request.js";
import { isPersonal, personOf, type Activity } from "./activity.js";
import { renderMessage } from "./cards.js";
import { toDeliveryError } from "./errors.js";
import { sendOrPlainer } from "./plainer.js";
import type { Connector } from "./sdk.js";
import type { Secrets } from "./secrets.js";

/** Gets an answer to the person who asked, once their request has been acknowledged. */
export class Responder {
  constructor(
    private readonly connector: Connector,
    private readonly secrets: Secrets,
    private readonly logger: Logger,
  ) {}

  async deliver(activity: Activity, answer: Shown): Promise<void> {
    const { serviceUrl, conversation, from } = activity;
    const post = (card: Card, onlyFor?: string): Promise<unknown> =>
      sendOrPlainer(card, (message) => this.connector.post({ serviceUrl, id: conversation.id }, message, onlyFor));
    const { card } = answer;
    if (isPublic(answer) || isPersonal(activity)) return this.firstOf([() => post(card)]);

    // A service that does not know targeted messages may show one to everybody, so it is trusted with a secret only
    // when the request itself came as one.
    const harmless = this.secrets.conceal(card, personOf(from).id);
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
    return this.firstOf([targeted, inChat, inThread]);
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
