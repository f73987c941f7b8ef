import type { Field, Form } from "../../src/cards/form.js";
import { clip, oneLine } from "../../src/text.js";
import { LIMITS } from "./limits.js";
import { renderLine } from "./markdown.js";

/** Cut before it is escaped, so that no escape is cut in half. */
function fitted(text: string, bytes: number, escape: (text: string) => string = String): string {
  const line = oneLine(text);
  let length = bytes;
  while (Buffer.byteLength(escape(clip(line, length))) > bytes) length--;
  return escape(clip(line, length));
}

function inputOf({ kind, choices = [], value = "" }: Field): object {
  if (kind === "choice") {
    const options = choices
      .slice(0, LIMITS.options)
      .map((choice) => ({ text: fitted(choice.label, LIMITS.optionLabel), value: choice.value }));
    return { type: "select", options, default: options.some((option) => option.value === value) ? value : "" };
  }
  // A value is never cut, since saving the form would then lose its end.
  const isShort = kind === "text" && Buffer.byteLength(value) <= LIMITS.textValue;
  return { type: isShort ? "text" : "textarea", default: value, max_length: LIMITS.textareaValue };
}

function elementOf(field: Field): object {
  return {
    name: field.name,
    display_name: fitted(field.label, LIMITS.dialogLabel),
    help_text: fitted(field.hint ?? "", LIMITS.helpText, (hint) => renderLine([hint])),
    optional: field.optional ?? false,
    ...inputOf(field),
  };
}

export function fitsInDialog({ fields }: Form): boolean {
  return fields.every(({ value = "" }) => Buffer.byteLength(value) <= LIMITS.textareaValue);
}

export function renderDialog({ title, submitLabel, intro = "", fields }: Form, state: string): object {
  const lines = clip(intro, LIMITS.dialogIntro).split(/\r?\n/);
  return {
    callback_id: "maintbot",
    title: fitted(title, LIMITS.dialogLabel),
    submit_label: fitted(submitLabel, LIMITS.dialogLabel),
    introduction_text: lines.map((line) => renderLine([oneLine(line)])).join("\n"),
    elements: fields.map(elementOf),
    state,
  };
}
