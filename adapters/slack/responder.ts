import type { webApi } from "@slack/bolt";
import type { Card } from "../../src/cards/card.js";
import { isPublic, type Answer, type Shown } from "../../src/chat/request.js";
import { networkCause } from "../network.js";
import type { ChatContext } from "../service.js";
import { renderMessage, type SlackMessage } from "./blocks.js";
import { toDeliveryError } from "./errors.js";
import { REQUEST_TIMEOUT_MS } from "./limits.js";
import type { Poster } from "./poster.js";
import { formView, type Origin } from "./views.js";

export interface Asker extends Origin {
  user: string;
  /** Opens one modal, within 3 seconds. */
  triggerId?: string | undefined;
  /** The answer takes the place of the private message whose button was clicked. */
  replaces?: boolean;
}

export function responseBody(answer: Shown): SlackMessage & { response_type: "in_channel" | "ephemeral" } {
  return { ...renderMessage(answer.card), response_type: isPublic(answer) ? "in_channel" : "ephemeral" };
}

/** Gets an answer to the person who asked, once their request has been acknowledged. */
export class Responder {
  constructor(
    private readonly client: webApi.WebClient,
    private readonly poster: Poster,
    private readonly context: ChatContext,
  ) {}

  async answer(asker: Asker, answer: Answer): Promise<void> {
    if (answer.kind === "repeat") return;
    if (answer.kind === "form" && (await this.openForm(asker, answer))) return;
    if (!(await this.respond(asker, answer))) await this.post(asker, answer);
    await this.attachPicture(asker, answer);
  }

  /** Slack has no private way to show a file. */
  async attachPicture({ channel }: Asker, answer: Shown): Promise<void> {
    if (isPublic(answer)) await this.poster.upload(channel, answer.card);
  }

  /** When the trigger has expired, the answer's card has a button that brings a fresh one. */
  private async openForm(
    { triggerId, channel, responseUrl }: Asker,
    { form }: Extract<Answer, { kind: "form" }>,
  ): Promise<boolean> {
    if (!triggerId) return false;
    try {
      await this.client.views.open({ trigger_id: triggerId, view: formView(form, { channel, responseUrl }) });
      return true;
    } catch (error) {
      this.context.logger.warn(`A form did not open: ${toDeliveryError(error).message}`);
      return false;
    }
  }

  /** A response URL works even where the bot is not a member, but only for 30 minutes. */
  private async respond({ responseUrl, replaces = false }: Asker, answer: Shown): Promise<boolean> {
    if (!responseUrl) return false;
    try {
      const response = await this.context.fetch(responseUrl, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify({
          ...responseBody(answer),
          replace_original: replaces && answer.kind === "card" && !isPublic(answer),
        }),
        redirect: "error",
        signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
      });
      await response.body?.cancel();
      return response.ok;
    } catch (error) {
      this.context.logger.warn(`A response URL failed: ${networkCause(error)}`);
      return false;
    }
  }

  private async post({ channel, user }: Asker, answer: Shown): Promise<void> {
    const { chat } = this.client;
    const message = (card: Card): SlackMessage & { channel: string } => ({ channel, ...renderMessage(card) });
    const sending =
      isPublic(answer) || channel === user
        ? chat.postMessage(message(answer.card))
        : chat.postEphemeral({ ...message(answer.card), user });
    await sending.catch((error: unknown) =>
      this.context.logger.warn({ channel }, `An answer was not delivered: ${toDeliveryError(error).message}`),
    );
  }
}
