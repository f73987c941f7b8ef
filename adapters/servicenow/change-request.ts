import type { OrderKind } from "../../src/tickets/desk.js";
import { spanFields, spanFrom } from "../../src/tickets/form-parts.js";
import { signed } from "../../src/tickets/reference.js";
import { planned, remainingWindows, spanOf } from "../../src/maintenance/state.js";
import { toDate } from "../../src/time/clock.js";
import { formatTime } from "../../src/time/format.js";
import { extraPreview, recordFields } from "../desk/change-record.js";
import type { ServiceNowSettings } from "./settings.js";

/** ServiceNow shows what stands in [code] as HTML, and may run a value that starts with "javascript:". */
export function literal(text: string): string {
  return text.replace(/\[(?=\/?code\])/gi, "[ ").replace(/^(\s*javascript):/i, "$1 :");
}

/** The Table API reads this as UTC, as long as it is not told to take display values. */
function dateTime(seconds: number): string {
  return toDate(seconds).toISOString().slice(0, 19).replace("T", " ");
}

export function changeRequest({ fields }: ServiceNowSettings): OrderKind {
  return {
    key: "servicenow",
    label: "ServiceNow change",
    title: "ServiceNow",
    options: ["summary", "description", "start", "end"],
    onChange: "comment",
    fields(context) {
      const { state } = context.situation;
      // One record covers every planned night.
      const nights = state.postponed ? [] : planned(remainingWindows(state, context.viewpoint.now));
      const span = { ...spanOf(nights), endAssumed: nights.at(-1)?.endAssumed };
      return [...recordFields(context), ...spanFields(span, context).map((field) => ({ ...field, optional: true }))];
    },
    compose(values, context, reference) {
      const summary = literal(values.summary ?? "");
      const description = literal(signed(values.description ?? "", context.requester.name, reference));
      const span = values.start || values.end ? spanFrom(values, context) : null;
      return {
        summary,
        preview: [
          ["Summary", summary],
          ["Planned", span ? formatTime(span.start, span.end, context.viewpoint) : ""],
          ...extraPreview(fields),
          ["Description", description],
        ],
        payload: {
          ...fields,
          short_description: summary,
          description,
          correlation_id: reference,
          ...(span && { start_date: dateTime(span.start), end_date: dateTime(span.end) }),
        },
      };
    },
  };
}
