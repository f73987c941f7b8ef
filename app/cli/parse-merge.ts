import { fold } from "../../src/maintenance/fold.js";
import type { Entry } from "../../src/maintenance/order.js";
import type { Reading } from "../../src/parser/reading.js";
import { type ExplainedResult, withWarnings } from "../../src/parser/verdict.js";
import { keyOf } from "../../src/text.js";

/** A file may hold several notices about one maintenance. They are folded as the bot would fold them. */
export function onePerMaintenance(results: readonly ExplainedResult[]): Reading[] {
  const groups = new Map<string, Entry[]>();
  results.forEach(({ outcome, readings }, noticeId) => {
    for (const reading of readings) {
      const key = `${reading.carrier} ${keyOf(reading.maintenanceId)}`;
      const group = groups.get(key) ?? [];
      group.push({ hash: "", noticeId, author: null, confirmed: outcome === "parsed", reading });
      groups.set(key, group);
    }
  });
  return [...groups.values()].flatMap((entries) => {
    if (entries.length === 1) return entries.map(({ reading }) => reading);
    const state = fold(entries);
    return state ? [withWarnings(state, state.cautions)] : [];
  });
}
