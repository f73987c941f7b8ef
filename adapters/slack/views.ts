// Modals and the App Home.
import type { types, ViewOutput } from "@slack/bolt";
import type { Card } from "../../src/cards/card.js";
import type { Field, Form } from "../../src/cards/form.js";
import { clip, wrap } from "../../src/text.js";
import { plainText, renderBlocks } from "./blocks.js";
import { LIMITS } from "./limits.js";

export const FORM_CALLBACK = "maintbot.form";
const INPUT_ACTION = "value";

/** Where a request came from, which a modal does not know by itself. */
export interface Origin {
  /** The person's own id when there is no channel, as in the App Home. */
  channel: string;
  responseUrl?: string | undefined;
}

/** Comes back inside Slack's signed request, and no client can change it. */
export interface ViewState extends Origin {
  command?: string;
}

function packState(state: ViewState): string {
  const whole = JSON.stringify(state);
  return whole.length <= LIMITS.privateMetadata ? whole : JSON.stringify({ ...state, responseUrl: undefined });
}

export function stateOf(view: Pick<ViewOutput, "private_metadata">): Partial<ViewState> {
  return view.private_metadata ? (JSON.parse(view.private_metadata) as ViewState) : {};
}

function inputElement({ kind, choices = [], value }: Field): types.InputBlock["element"] {
  if (kind !== "choice") {
    const initial = value ? { initial_value: clip(value, LIMITS.inputValue) } : {};
    return { type: "plain_text_input", action_id: INPUT_ACTION, multiline: kind === "multiline", ...initial };
  }
  const options = choices
    .slice(0, LIMITS.options)
    .map((choice) => ({ text: plainText(choice.label, LIMITS.optionLabel), value: choice.value }));
  const chosen = options.find((option) => option.value === value);
  return { type: "static_select", action_id: INPUT_ACTION, options, ...(chosen && { initial_option: chosen }) };
}

function inputBlock(field: Field): types.InputBlock {
  return {
    type: "input",
    block_id: field.name,
    label: plainText(field.label, LIMITS.inputHint),
    optional: field.optional ?? false,
    element: inputElement(field),
    ...(field.hint && { hint: plainText(field.hint, LIMITS.inputHint) }),
  };
}

export function formView({ title, submitLabel, command, intro = "", fields }: Form, origin: Origin): types.ModalView {
  const introLines = wrap(intro, LIMITS.sectionText / 2).slice(0, LIMITS.viewBlocks - fields.length);
  return {
    type: "modal",
    callback_id: FORM_CALLBACK,
    private_metadata: packState({ ...origin, command }),
    title: plainText(title, LIMITS.viewTitle),
    submit: plainText(submitLabel, LIMITS.viewTitle),
    close: plainText("Cancel", LIMITS.viewTitle),
    blocks: [
      ...introLines.map((line): types.SectionBlock => ({ type: "section", text: plainText(line, LIMITS.sectionText) })),
      ...fields.map(inputBlock),
    ],
  };
}

export function cardView(card: Card, origin: Origin, closeLabel = "Close"): types.ModalView {
  return {
    type: "modal",
    private_metadata: packState(origin),
    title: plainText("maintbot", LIMITS.viewTitle),
    close: plainText(closeLabel, LIMITS.viewTitle),
    blocks: renderBlocks(card, LIMITS.viewBlocks),
  };
}

export function homeView(cards: readonly Card[]): types.HomeView {
  const share = Math.floor(LIMITS.viewBlocks / cards.length) - 1;
  return {
    type: "home",
    blocks: cards.flatMap((card, index) => [
      ...(index ? [{ type: "divider" as const }] : []),
      ...renderBlocks(card, share),
    ]),
  };
}

export function submittedFields({ state }: ViewOutput): Record<string, string> {
  return Object.fromEntries(
    Object.entries(state.values).map(([name, actions]) => {
      const [input] = Object.values(actions);
      return [name, input?.value ?? input?.selected_option?.value ?? ""];
    }),
  );
}
