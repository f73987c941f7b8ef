import { randomUUID } from "node:crypto";
import { aside, type Card, type Line } from "../../src/cards/card.js";
import { splitId } from "../../src/chat/person.js";
import { DAY } from "../../src/time/clock.js";
import { isPublic, type Shown } from "../../src/chat/request.js";
import type { HeldForm, HeldForms } from "../held-forms.js";
import type { ChatContext } from "../service.js";
import { hasButtons, renderText } from "./attachments.js";
import type { Asker, Buttons, Click } from "./buttons.js";
import type { Client } from "./client.js";
import { fitsInDialog, renderDialog } from "./dialog.js";
import { toDeliveryError } from "./errors.js";
import type { Poster } from "./poster.js";
import { ROUTES } from "./routes.js";

/** A role granted to a channel must not follow a person out of it for long. */
const PRIVATE_BUTTONS_LAST = DAY;

type Way = "hook" | "channel" | "ephemeral" | "direct";

/** What a callback is answered with. */
export interface Reply {
  body: object;
  /** The answer that only this body holds, and that must go another way if it is too late. */
  carries?: Shown;
}

export const NOTHING: Reply = { body: {} };

/** Gets an answer to the person who asked. No one way can carry every answer, and any of them may be forbidden. */
export class Responder {
  private readonly directChannels = new Map<string, string>();

  constructor(
    private readonly client: Client,
    private readonly poster: Poster,
    private readonly buttons: Buttons,
    private readonly forms: HeldForms<Asker>,
    private readonly context: ChatContext,
  ) {}

  async toCommand(asker: Asker, answer: Shown): Promise<Reply> {
    const way = answer.card.image && (await this.deliver(asker, answer));
    if (way && way !== "direct") return NOTHING;
    return { body: this.commandResponse(asker, answer), ...(!way && { carries: answer }) };
  }

  /** A click can be answered with text alone, so anything more is sent another way. */
  async toClick(asker: Asker, answer: Shown, clickedIn: string): Promise<Reply> {
    const { card } = answer;
    const inText = (notes: Line[] = []): object => ({
      ephemeral_text: renderText({ ...card, blocks: [...card.blocks, ...aside(notes)] }),
      skip_slack_parsing: true,
    });
    const way = (isPublic(answer) || hasButtons(card) || card.image) && (await this.deliver(asker, answer));
    if (!way) return { body: inText(), carries: answer };
    if (way !== "direct" || clickedIn === (await this.directChannel(asker))) return NOTHING;
    return { body: inText([["The same, with its buttons, is in your direct messages."]]) };
  }

  /** Gives the way that worked, if any did. */
  async deliver(asker: Asker, answer: Shown): Promise<Way | null> {
    // Only a post of the bot's own can have a file.
    const privateWays: Way[] = answer.card.image ? ["direct", "hook", "ephemeral"] : ["hook", "ephemeral", "direct"];
    const ways: Way[] = isPublic(answer) ? ["channel", "hook", "ephemeral", "direct"] : privateWays;
    let reason = "";
    for (const way of ways.filter((one) => one !== "hook" || asker.hookId)) {
      try {
        await this.send(way, asker, answer);
        return way;
      } catch (error) {
        reason = toDeliveryError(error).message;
      }
    }
    this.context.logger.warn({ channel: asker.channel }, `An answer was not delivered: ${reason}`);
    return null;
  }

  /** A trigger soon expires. The form's card then has a button that brings a fresh one. */
  async openForm(held: HeldForm<Asker>, triggerId: string): Promise<boolean> {
    const { publicUrl, logger } = this.context;
    if (!publicUrl || !triggerId || !fitsInDialog(held.form)) return false;
    try {
      const dialog = renderDialog(held.form, this.forms.close(held));
      await this.client.openDialog({ trigger_id: triggerId, url: publicUrl + ROUTES.dialog, dialog });
      return true;
    } catch (error) {
      logger.warn(`A form did not open: ${toDeliveryError(error).message}`);
      return false;
    }
  }

  private send(way: Way, asker: Asker, answer: Shown): Promise<unknown> {
    const { card } = answer;
    const channel = splitId(asker.channel).local;
    switch (way) {
      case "hook":
        return this.client.respond(asker.hookId ?? "", this.commandResponse(asker, answer));
      case "channel": {
        const thread = asker.rootId ? { thread: { rootId: asker.rootId, loud: false } } : {};
        return this.poster.post({ channel, card, key: randomUUID(), ...thread });
      }
      case "ephemeral": {
        // By default only an admin may do this.
        const { message, attachments } = this.buttons.render(card, channel, this.whose(asker));
        const post = { channel_id: channel, root_id: asker.rootId ?? "", message, props: { attachments } };
        return this.client.createPostEphemeral(splitId(asker.caller.id).local, post);
      }
      case "direct":
        return this.sendDirect(asker, card);
    }
  }

  private async sendDirect(asker: Asker, card: Card): Promise<void> {
    // What is clicked there is answered there.
    const whose = this.whose({ ...asker, hookId: undefined });
    await this.poster.post({ channel: await this.directChannel(asker), card, key: randomUUID() }, whose);
  }

  private async directChannel({ caller }: Asker): Promise<string> {
    const known = this.directChannels.get(caller.id);
    if (known) return known;
    const { id } = await this.client.createDirectChannel([(await this.client.getMe()).id, splitId(caller.id).local]);
    this.directChannels.set(caller.id, id);
    return id;
  }

  private commandResponse(asker: Asker, answer: Shown): object {
    const whose = isPublic(answer) ? undefined : this.whose(asker);
    const { message, attachments } = this.buttons.render(answer.card, splitId(asker.channel).local, whose);
    return {
      response_type: isPublic(answer) ? "in_channel" : "ephemeral",
      username: "maintbot",
      text: message,
      attachments,
      skip_slack_parsing: true,
    };
  }

  private whose(asker: Asker): Click["private"] {
    return { asker, until: this.context.clock() + PRIVATE_BUTTONS_LAST };
  }
}
