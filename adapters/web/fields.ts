import { compareText, uniqueBy } from "../../src/collections.js";
import { keyOf } from "../../src/text.js";
import { markup, type Markup } from "../../src/timeline/markup.js";
import { parameter, type Visit } from "./visit.js";

const MOST_SUGGESTIONS = 300;

export function selectField(name: string, label: string, options: Record<string, string>, chosen: string): Markup {
  const entries = Object.entries(options).map(
    ([value, text]) => markup`<option value="${value}"${value === chosen && markup` selected`}>${text}</option>`,
  );
  return markup`<div class="field"><label for="${name}">${label}</label><select id="${name}" name="${name}">${entries}</select></div>`;
}

export function textField(
  visit: Visit,
  name: string,
  label: string,
  hint: string,
  known: readonly string[] = [],
): Markup {
  const suggestions = uniqueBy(known, keyOf).sort(compareText).slice(0, MOST_SUGGESTIONS);
  return markup`<div class="field"><label for="${name}">${label}</label>
  <input type="search" id="${name}" name="${name}" value="${parameter(visit, name)}" placeholder="${hint}" maxlength="200" autocomplete="off" list="${name}-known">
  <datalist id="${name}-known">${suggestions.map((value) => markup`<option value="${value}"></option>`)}</datalist></div>`;
}
