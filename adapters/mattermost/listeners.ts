// Turns what Mattermost sends into the core's requests.
import { timingSafeEqual } from "node:crypto";
import express, { Router, type Response } from "express";
import { z } from "zod";
import type { Answer } from "../../src/chat/request.js";
import { sha256 } from "../../src/hash.js";
import { Pending, within } from "../deadline.js";
import { EXPIRED, expiredAnswer, refilled, valuesFor, type HeldForm, type HeldForms } from "../held-forms.js";
import type { ChatContext } from "../service.js";
import { DEFAULT_PREFIX, type Asker, type Buttons } from "./buttons.js";
import type { Client } from "./client.js";
import { ANSWER_WITHIN_MS, LARGEST_REQUEST_BYTES } from "./limits.js";
import { personOf, readTyped } from "./people.js";
import { NOTHING, type Reply, type Responder } from "./responder.js";
import { ROUTES } from "./routes.js";

const id = z.string().regex(/^[\w-]{1,64}$/);
const word = z.string().catch("");
const callback = z.object({ user_id: id, channel_id: id, user_name: word, trigger_id: word });
const slashCommand = callback.extend({ command: word, text: word, team_id: word, root_id: word, response_url: word });
const click = callback.extend({ context: z.object({ click: z.string() }) });
const submission = z.object({
  user_id: id,
  state: z.string(),
  cancelled: z.boolean().catch(false),
  submission: z.record(z.string(), z.unknown()).catch({}),
});

/** Hashing first makes the lengths equal, so that the time taken says nothing of a token. */
function isAmong(tokens: readonly string[], given: unknown): boolean {
  const digest = (text: string): Buffer => Buffer.from(sha256(text));
  return typeof given === "string" && tokens.filter((one) => timingSafeEqual(digest(one), digest(given))).length > 0;
}

export class Listeners {
  readonly pending: Pending = new Pending();

  constructor(
    private readonly commandTokens: readonly string[],
    private readonly client: Client,
    private readonly buttons: Buttons,
    private readonly forms: HeldForms<Asker>,
    private readonly responder: Responder,
    private readonly context: ChatContext,
  ) {}

  router(): Router {
    const limit = LARGEST_REQUEST_BYTES;
    const json = express.json({ limit });
    return Router()
      .post(ROUTES.command, express.urlencoded({ limit }), ({ body, headers }, response) =>
        this.pending.track(this.command(body, headers.authorization, response)),
      )
      .post(ROUTES.action, json, ({ body }, response) => this.pending.track(this.click(body, response)))
      .post(ROUTES.dialog, json, ({ body }, response) => this.pending.track(this.submit(body, response)));
  }

  private async command(body: unknown, authorization: string | undefined, response: Response): Promise<void> {
    const token = (body as { token?: unknown } | undefined)?.token ?? authorization?.replace(/^Token /, "");
    if (!isAmong(this.commandTokens, token))
      return this.refuse(response, "A slash command's token is not mattermost.commandToken");
    const { data } = slashCommand.safeParse(body);
    if (!data) return void response.sendStatus(400);
    const caller = personOf(data.user_id, data.user_name);
    const channel = `mattermost:${data.channel_id}`;
    const prefix = data.command ? `${data.command} ` : DEFAULT_PREFIX;
    const hookId = /\/hooks\/commands\/(\w+)$/.exec(data.response_url)?.[1];
    const asker: Asker = { caller, channel, prefix, hookId, rootId: data.root_id };
    const work = async (): Promise<Reply> => {
      const typed = await readTyped(this.client, data.text, data.team_id);
      const key = data.trigger_id;
      const answer = await this.context.dispatch({ caller, channel, prefix, via: "command", ...typed, key });
      if (answer.kind === "repeat" || (await this.opensForm(asker, answer, data.trigger_id))) return NOTHING;
      return this.responder.toCommand(asker, answer);
    };
    await this.replyInTime(response, asker, work());
  }

  private async click(body: unknown, response: Response): Promise<void> {
    const { data } = click.safeParse(body);
    const clicker = data && personOf(data.user_id, data.user_name);
    const clicked = clicker && this.buttons.read(data.context.click, data.channel_id, clicker.id);
    if (!clicked) return this.refuse(response, "A click was not on a button made with this mattermost.botToken");
    const asker: Asker =
      clicked.private && clicked.private.until > this.context.clock()
        ? clicked.private.asker
        : { caller: clicker, channel: `mattermost:${data.channel_id}`, prefix: DEFAULT_PREFIX };
    const { caller, channel, prefix } = asker;
    const work = async (): Promise<Reply> => {
      const sealedForm = this.forms.sealedIn(clicked.command);
      if (sealedForm) return this.resume(asker, sealedForm, data);
      const [text, key] = [clicked.command, data.trigger_id];
      const answer = await this.context.dispatch({ caller, channel, prefix, via: "button", text, key });
      if (answer.kind === "repeat" || (await this.opensForm(asker, answer, data.trigger_id))) return NOTHING;
      return this.responder.toClick(asker, answer, data.channel_id);
    };
    await this.replyInTime(response, asker, work());
  }

  private async resume(asker: Asker, sealedForm: string, data: z.output<typeof click>): Promise<Reply> {
    const held = this.forms.open(sealedForm, asker.caller.id);
    if (!held || this.forms.hasExpired(held)) return this.responder.toClick(asker, expiredAnswer(), data.channel_id);
    if (await this.responder.openForm(held, data.trigger_id)) return NOTHING;
    return { body: { ephemeral_text: "The form did not open. Try the button again.", skip_slack_parsing: true } };
  }

  private async submit(body: unknown, response: Response): Promise<void> {
    const { data } = submission.safeParse(body);
    // The state passes through the person's own client, so the channel and the command are taken from its seal.
    const held = data && this.forms.open(data.state, personOf(data.user_id).id);
    if (!held) return this.refuse(response, "A dialog's state was not sealed for the person who sent it");
    if (this.forms.hasExpired(held)) return void response.json({ error: EXPIRED });
    if (data.cancelled) return void response.json({});
    const { origin, form, key } = held;
    const { caller, channel, prefix } = origin;
    const fields = valuesFor(form, data.submission);
    const answering = this.context.dispatch({ caller, channel, prefix, via: "form", text: form.command, fields, key });
    const prompt = await within(ANSWER_WITHIN_MS, answering);
    if (prompt?.kind === "error") {
      const { field, message } = prompt;
      return void response.json(
        field && Object.hasOwn(fields, field) ? { errors: { [field]: message } } : { error: message },
      );
    }
    response.json({});
    await this.afterClosing(refilled(held, fields), await answering);
  }

  /** A submission brings no trigger, so one dialog cannot open the next. */
  private async afterClosing(held: HeldForm<Asker>, answer: Answer): Promise<void> {
    if (answer.kind !== "repeat") await this.responder.deliver(held.origin, this.forms.afterClosing(held, answer));
  }

  private async opensForm(asker: Asker, answer: Answer, triggerId: string): Promise<boolean> {
    return answer.kind === "form" && this.responder.openForm(this.forms.hold(answer.form, asker), triggerId);
  }

  private async replyInTime(response: Response, asker: Asker, work: Promise<Reply>): Promise<void> {
    const prompt = await within(ANSWER_WITHIN_MS, work);
    response.json(prompt?.body ?? {});
    const late = prompt ? undefined : (await work).carries;
    if (late) await this.responder.deliver(asker, late);
  }

  private refuse(response: Response, reason: string): void {
    this.context.logger.warn(reason);
    response.sendStatus(401);
  }
}
