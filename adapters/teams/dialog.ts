import type { Card } from "../../src/cards/card.js";
import type { Field, Form } from "../../src/cards/form.js";
import { clip, oneLine } from "../../src/text.js";
import { adaptiveCard, labelText, renderCard, type Attachment } from "./cards.js";
import { LIMITS } from "./limits.js";
import { richText, type Element } from "./rich-text.js";

/** Inputs come back merged with the button's own data, so their ids are kept apart from its keys. */
export const FIELD_PREFIX = "field-";
const MOST_INTRO_LINES = 60;

export interface FormError {
  message: string;
  field?: string;
}

function errorLine({ message }: FormError): Element {
  return richText([`⚠️ ${clip(oneLine(message), LIMITS.dialogIntro)}`], { color: "attention" });
}

function inputOf({ name, label, kind, choices = [], value, optional = false }: Field): Element {
  const common = {
    id: FIELD_PREFIX + name,
    label: labelText(label, LIMITS.optionLabel),
    ...(!optional && { isRequired: true, errorMessage: "This is needed." }),
  };
  if (kind !== "choice")
    return { type: "Input.Text", ...common, isMultiline: kind === "multiline", ...(value && { value }) };
  const offered = choices
    .slice(0, LIMITS.options)
    .map((choice) => ({ title: labelText(choice.label, LIMITS.optionLabel), value: choice.value }));
  const chosen = offered.some((choice) => choice.value === value);
  return { type: "Input.ChoiceSet", ...common, choices: offered, placeholder: "Choose", ...(chosen && { value }) };
}

function fieldElements(field: Field, error?: FormError): Element[] {
  const hint = clip(oneLine(field.hint ?? ""), LIMITS.toast);
  const below = [
    ...(error?.field === field.name ? [errorLine(error)] : []),
    ...(hint ? [richText([hint], { size: "small", isSubtle: true })] : []),
  ];
  return [inputOf(field), ...below.map((element) => ({ ...element, spacing: "none" }))];
}

function introElements(intro: string): Element[] {
  const lines = clip(intro, LIMITS.dialogIntro).split(/\r?\n/).map(oneLine).filter(Boolean);
  const shown = [...lines.slice(0, MOST_INTRO_LINES), lines.slice(MOST_INTRO_LINES).join(" · ")].filter(Boolean);
  return shown.map((line) => ({ ...richText([line]), spacing: "small" }));
}

function dialog(title: string, card: Attachment, width: string): object {
  return { task: { type: "continue", value: { title: labelText(title, LIMITS.buttonLabel), width, card } } };
}

/** Teams has no errors from the server, so the form is shown again with the error under its field. */
export function formDialog(
  { title, submitLabel, intro = "", fields }: Form,
  sealed: string,
  error?: FormError,
): object {
  const isOnField = fields.some(({ name }) => name === error?.field);
  const submit = { type: "Action.Submit", title: labelText(submitLabel, LIMITS.buttonLabel), data: { form: sealed } };
  const body = [
    ...(error && !isOnField ? [errorLine(error)] : []),
    ...introElements(intro),
    ...fields.flatMap((field) => fieldElements(field, error)),
    { type: "ActionSet", actions: [{ ...submit, style: "positive" }] },
  ];
  return dialog(title, adaptiveCard(body), "medium");
}

export function cardDialog(card: Card): object {
  return dialog("maintbot", renderCard(card, "dialog"), card.blocks.length > 1 ? "large" : "medium");
}
