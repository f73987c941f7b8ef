// What the forms of the team's own change records share.
import { headlineOf } from "../../src/cards/headline.js";
import type { Field } from "../../src/cards/form.js";
import { labelOf } from "../../src/maintenance/state.js";
import { clip, oneLine } from "../../src/text.js";
import type { OrderContext } from "../../src/tickets/desk.js";
import { describeForTeam, LONGEST } from "../../src/tickets/form-parts.js";

export function recordFields({ situation, viewpoint }: OrderContext): Field[] {
  const summary = oneLine(`${labelOf(situation.state)}: ${headlineOf(situation, viewpoint.now).text}`);
  return [
    { name: "summary", label: "Summary", kind: "text", value: clip(summary, LONGEST.text) },
    { name: "description", label: "Description", kind: "multiline", value: describeForTeam(situation) },
  ];
}

export function extraPreview(fields: Record<string, unknown>): [string, string][] {
  return Object.entries(fields).map(([name, value]) => [
    name,
    typeof value === "string" ? value : JSON.stringify(value),
  ]);
}
