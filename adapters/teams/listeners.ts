// Turns verified activities into the core's requests.
import { z } from "zod";
import { code, simpleCard, textOf, type Card } from "../../src/cards/card.js";
import { isPublic, type Answer } from "../../src/chat/request.js";
import { clip, oneLine } from "../../src/text.js";
import { Pending, within } from "../deadline.js";
import { expiredAnswer, refilled, valuesFor, type HeldForm, type HeldForms, type Origin } from "../held-forms.js";
import type { ChatContext } from "../service.js";
import { originOf, type Activity } from "./activity.js";
import { cardDialog, FIELD_PREFIX, formDialog } from "./dialog.js";
import type { Directory } from "./directory.js";
import { ANSWER_WITHIN_MS, LIMITS } from "./limits.js";
import type { Responder } from "./responder.js";
import { literal } from "./rich-text.js";
import type { Connector } from "./sdk.js";
import { hasSecrets, type Secrets } from "./secrets.js";
import { readTyped } from "./typed.js";

const WORKING = "Working on it. The answer will follow as a message.";
const DONE_ALREADY = "This has been done already.";

// A client can send any data, so a click is no more than a typed command, and needs the same role.
const buttonData = z.object({ command: z.string() });
const executed = z.object({ action: z.object({ data: buttonData }) });
const dialogValue = z.object({ data: z.union([z.looseObject({ form: z.string() }), buttonData]) });

export interface Reply {
  status: number;
  body?: object;
}

function toast(text: string): Reply {
  const value = literal(oneLine(text));
  return { status: 200, body: { statusCode: 200, type: "application/vnd.microsoft.activity.message", value } };
}

/** The whole card in a line, if it is that small. */
function gistOf(card: Card): string | null {
  const { title, blocks, buttons, image } = card;
  if (buttons.length > 0 || image || hasSecrets(card) || blocks.some((block) => "button" in block)) return null;
  const lines = blocks.flatMap((block) => (block.kind === "heading" ? [[block.text]] : block.lines));
  const gist = [title, ...lines.map((line) => line.map(textOf).join(""))].join(" · ");
  return gist.length <= LIMITS.toast ? gist : null;
}

function welcome({ channel, prefix }: Origin): Card {
  return simpleCard("info", "maintbot tracks maintenance on your circuits", [
    [code(`${prefix}subscribe`), " sends its alerts here, and ", code(`${prefix}help`), " lists the commands."],
    ["In the settings, this conversation is ", code(channel)],
  ]);
}

export class Listeners {
  readonly pending: Pending = new Pending();

  constructor(
    private readonly connector: Connector,
    private readonly directory: Directory,
    private readonly forms: HeldForms<Origin>,
    private readonly secrets: Secrets,
    private readonly responder: Responder,
    private readonly context: ChatContext,
  ) {}

  async handle(activity: Activity): Promise<Reply> {
    const { type, name, action } = activity;
    this.later(this.directory.learn(activity));
    if (type === "invoke" && name === "adaptiveCard/action") return this.execute(activity);
    if (type === "invoke")
      return name === "task/fetch" || name === "task/submit" ? this.inDialog(activity) : { status: 501 };
    // Teams sends a message again when its acknowledgement is slow, so that does not wait for the work.
    if (type === "message") this.later(this.message(activity));
    if (type === "installationUpdate" && action === "add")
      this.later(this.deliver(activity, { kind: "card", card: welcome(originOf(activity)), audience: "channel" }));
    return { status: 200 };
  }

  private async message(activity: Activity): Promise<void> {
    // A client too old for Action.Execute sends its click as a message.
    const { data: button } = buttonData.safeParse(activity.value);
    if (button) return this.deliver(activity, this.click(activity, button.command));
    const typed = await readTyped(this.connector, activity);
    this.later(this.directory.learnNames(typed.mentioned));
    const request = { ...originOf(activity), ...typed, key: keyOf(activity) };
    await this.deliver(activity, this.context.dispatch({ ...request, via: "command" }));
  }

  /** The card itself is changed for everyone by the queue's edit, and never by this answer. */
  private async execute(activity: Activity): Promise<Reply> {
    const { data } = executed.safeParse(activity.value);
    if (!data) return { status: 400 };
    const answering = this.click(activity, data.action.data.command);
    const prompt = await within(ANSWER_WITHIN_MS, answering);
    if (prompt?.kind === "repeat") return toast(DONE_ALREADY);
    const gist = prompt && !isPublic(prompt) && gistOf(prompt.card);
    if (gist) return toast(gist);
    this.later(this.deliver(activity, answering));
    return toast(prompt ? clip(prompt.card.title, LIMITS.toast) : WORKING);
  }

  private async inDialog(activity: Activity): Promise<Reply> {
    const data = dialogValue.safeParse(activity.value).data?.data;
    if (!data) return { status: 400 };
    const origin = originOf(activity);
    const links = "form" in data ? null : this.secrets.reveal(data.command, origin.caller.id);
    if (links) return { status: 200, body: cardDialog(links) };
    const sealed = "form" in data ? data.form : this.forms.sealedIn(data.command);
    if (sealed === null) return this.answerInDialog(activity, origin, this.click(activity, String(data.command)));
    const held = this.forms.open(sealed, origin.caller.id);
    if (!held || this.forms.hasExpired(held)) return { status: 200, body: cardDialog(expiredAnswer().card) };
    return "form" in data ? this.submit(activity, held, data) : { status: 200, body: formDialog(held.form, sealed) };
  }

  private submit(activity: Activity, held: HeldForm<Origin>, data: Record<string, unknown>): Promise<Reply> {
    const { origin, form, key } = held;
    const inputs = Object.fromEntries(form.fields.map(({ name }) => [name, data[FIELD_PREFIX + name]]));
    const fields = valuesFor(form, inputs);
    const answering = this.context.dispatch({ ...origin, via: "form", text: form.command, fields, key });
    return this.answerInDialog(activity, origin, answering, refilled(held, fields));
  }

  private async answerInDialog(
    activity: Activity,
    origin: Origin,
    answering: Promise<Answer>,
    submitted?: HeldForm<Origin>,
  ): Promise<Reply> {
    const { forms } = this;
    const show = (body: object): Reply => ({ status: 200, body });
    const say = (text: string): Reply => show(cardDialog(simpleCard("info", text)));
    const prompt = await within(ANSWER_WITHIN_MS, answering);
    if (!prompt) {
      const late = answering.then((answer) =>
        submitted && answer.kind !== "repeat" ? forms.afterClosing(submitted, answer) : answer,
      );
      this.later(this.deliver(activity, late));
      return say(WORKING);
    }
    if (prompt.kind === "repeat") return say(DONE_ALREADY);
    if (prompt.kind === "form") return show(formDialog(prompt.form, forms.close(forms.hold(prompt.form, origin))));
    if (prompt.kind === "error" && submitted) return show(formDialog(submitted.form, forms.close(submitted), prompt));
    if (!isPublic(prompt)) return show(cardDialog(prompt.card));
    this.later(this.deliver(activity, prompt));
    return say("The answer is being posted in the conversation.");
  }

  private click(activity: Activity, text: string): Promise<Answer> {
    return this.context.dispatch({ ...originOf(activity), via: "button", text, key: keyOf(activity) });
  }

  private async deliver(activity: Activity, answering: Answer | Promise<Answer>): Promise<void> {
    const answer = await answering;
    if (answer.kind !== "repeat") await this.responder.deliver(activity, answer);
  }

  private later(work: Promise<void>): void {
    void this.pending
      .track(work)
      .catch((error: unknown) => this.context.logger.error({ err: error }, "A Teams request was not answered"));
  }
}

/** An activity's id is unique only within its conversation. */
function keyOf({ id, conversation }: Activity): string {
  return id ? JSON.stringify([conversation.id, id]) : "";
}
