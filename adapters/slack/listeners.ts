// Turns what Slack sends into the core's requests.
import { randomUUID } from "node:crypto";
import type {
  App,
  BlockButtonAction,
  SlackActionMiddlewareArgs,
  SlackCommandMiddlewareArgs,
  SlackViewMiddlewareArgs,
  ViewOutput,
  ViewResponseAction,
  ViewSubmitAction,
  webApi,
} from "@slack/bolt";
import { simpleCard } from "../../src/cards/card.js";
import type { Person } from "../../src/chat/person.js";
import { isPublic, type Answer, type Request } from "../../src/chat/request.js";
import { clip } from "../../src/text.js";
import { Pending, within } from "../deadline.js";
import type { ChatContext } from "../service.js";
import { ACTION_PREFIX } from "./blocks.js";
import { ANSWER_WITHIN_MS, LIMITS } from "./limits.js";
import { readTyped } from "./mrkdwn.js";
import { responseBody, type Asker, type Responder } from "./responder.js";
import { cardView, FORM_CALLBACK, formView, homeView, stateOf, submittedFields, type Origin } from "./views.js";

const DEFAULT_PREFIX = "/maint ";
const HOME_COMMANDS = ["mine", "upcoming"];

function personOf(user: { id: string; name?: string; username?: string }): Person {
  return { id: `slack:${user.id}`, name: user.name ?? user.username ?? user.id };
}

/** The field that an error belongs on; Slack can show one nowhere else in a form. */
function fieldErrors(
  fields: Record<string, string>,
  { field, message }: Extract<Answer, { kind: "error" }>,
): Record<string, string> | null {
  const name = field && Object.hasOwn(fields, field) ? field : Object.keys(fields)[0];
  return name ? { [name]: clip(message, LIMITS.inputHint) } : null;
}

export class Listeners {
  readonly pending: Pending = new Pending();

  constructor(
    private readonly client: webApi.WebClient,
    private readonly responder: Responder,
    private readonly context: ChatContext,
  ) {}

  attachTo(app: App): void {
    // A team may register the command under another name.
    app.command(/^\//, (args) => this.pending.track(this.command(args, args.context.signedAt)));
    app.action<BlockButtonAction>(new RegExp(`^${ACTION_PREFIX}`), (args) => this.pending.track(this.click(args)));
    app.view<ViewSubmitAction>(FORM_CALLBACK, (args) => this.pending.track(this.submit(args)));
    app.event("app_home_opened", async ({ event }) => {
      if (event.tab === "home") await this.pending.track(this.publishHome(personOf({ id: event.user }), event.user));
    });
  }

  private ask(
    caller: Person,
    { channel }: Origin,
    request: Omit<Request, "caller" | "channel" | "prefix"> & { prefix?: string },
  ): Promise<Answer> {
    return this.context.dispatch({ prefix: DEFAULT_PREFIX, ...request, caller, channel: `slack:${channel}` });
  }

  private async command({ command, ack }: SlackCommandMiddlewareArgs, signedAt: unknown): Promise<void> {
    const asker: Asker = {
      user: command.user_id,
      channel: command.channel_id,
      responseUrl: command.response_url,
      triggerId: command.trigger_id,
    };
    const answering = this.ask(personOf({ id: command.user_id, name: command.user_name }), asker, {
      via: "command",
      ...readTyped(command.text ?? ""),
      prefix: `${command.command} `,
      key: JSON.stringify([command.trigger_id, signedAt]),
    });
    const prompt = await within(ANSWER_WITHIN_MS, answering);
    if (prompt?.kind === "card" || prompt?.kind === "error") {
      await ack(responseBody(prompt));
      await this.responder.attachPicture(asker, prompt);
    } else {
      await ack();
      await this.responder.answer(asker, await answering);
    }
  }

  private async click({ body, action, ack }: SlackActionMiddlewareArgs<BlockButtonAction>): Promise<void> {
    await ack();
    const { user, view, trigger_id: triggerId } = body;
    const container = body.container as { channel_id?: string; is_ephemeral?: boolean } | undefined;
    const { channel = body.channel?.id ?? container?.channel_id ?? user.id, responseUrl = body.response_url } = view
      ? stateOf(view)
      : {};
    const asker: Asker = { user: user.id, channel, responseUrl, triggerId, replaces: container?.is_ephemeral === true };
    const caller = personOf(user);
    const answer = await this.ask(caller, asker, {
      via: "button",
      text: action.value ?? "",
      key: JSON.stringify([triggerId, action.action_ts]),
    });
    if (!view) return this.responder.answer(asker, answer);
    await this.answerInView(view, asker, answer);
    if (view.type === "home") await this.publishHome(caller, user.id);
  }

  private async answerInView(view: ViewOutput, asker: Asker, answer: Answer): Promise<void> {
    if (answer.kind === "repeat") return;
    const origin = { channel: asker.channel, responseUrl: asker.responseUrl };
    const next = answer.kind === "form" ? formView(answer.form, origin) : cardView(answer.card, origin);
    if (view.type === "home") await this.client.views.open({ trigger_id: asker.triggerId ?? "", view: next });
    else await this.client.views.update({ view_id: view.id, view: next });
  }

  private async submit({ body, view, ack }: SlackViewMiddlewareArgs<ViewSubmitAction>): Promise<void> {
    const { command = "", channel = body.user.id, responseUrl } = stateOf(view);
    const origin: Origin = { channel, responseUrl };
    const fields = submittedFields(view);
    const answering = this.ask(personOf(body.user), origin, { via: "form", text: command, fields, key: view.id });
    const prompt = await within(ANSWER_WITHIN_MS, answering);
    if (!prompt) return this.submitSlowly(origin, body.user.id, answering, ack);

    const errors = prompt.kind === "error" && fieldErrors(fields, prompt);
    if (errors) return ack({ response_action: "errors", errors });
    if (prompt.kind === "form") return ack({ response_action: "update", view: formView(prompt.form, origin) });
    if (prompt.kind !== "repeat" && channel === body.user.id)
      return ack({ response_action: "update", view: cardView(prompt.card, origin) });
    await ack();
    await this.responder.answer({ ...origin, user: body.user.id }, prompt);
  }

  /** The wait is shown on top of the form, so that after a late error the person can go back to what they typed. */
  private async submitSlowly(
    origin: Origin,
    user: string,
    answering: Promise<Answer>,
    ack: (response: ViewResponseAction) => Promise<void>,
  ): Promise<void> {
    const external = { external_id: randomUUID() };
    await ack({
      response_action: "push",
      view: { ...cardView(simpleCard("info", "Working on it…"), origin), ...external, clear_on_close: true },
    });
    const answer = await answering;
    const card = answer.kind === "repeat" ? simpleCard("info", "This has been done already") : answer.card;
    const failed = answer.kind === "error";
    const next =
      answer.kind === "form" ? formView(answer.form, origin) : cardView(card, origin, failed ? "Back" : "Close");
    const shown = await this.client.views
      .update({ ...external, view: { ...next, ...external, clear_on_close: !failed } })
      .catch(() => null);
    if (answer.kind !== "repeat" && (!shown || isPublic(answer)))
      await this.responder.answer({ ...origin, user }, answer);
  }

  private async publishHome(viewer: Person, user: string): Promise<void> {
    const answers = await Promise.all(
      HOME_COMMANDS.map((text) => this.ask(viewer, { channel: user }, { via: "command", text })),
    );
    const cards = answers.flatMap((answer) => (answer.kind === "repeat" ? [] : answer.card));
    const refused = answers.every(({ kind }) => kind === "error");
    await this.client.views.publish({ user_id: user, view: homeView(refused ? cards.slice(-1) : cards) });
  }
}
