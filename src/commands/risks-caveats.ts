import { aside, type Card } from "../cards/card.js";
import { short } from "../cards/wording.js";
import { moment } from "../core.js";
import { unplacedAmong } from "../inventory/work.js";
import type { Maintenance } from "../maintenance/record.js";
import { labelOf } from "../maintenance/state.js";
import { listSome } from "../text.js";
import type { Call } from "./command.js";
import { withListCaveats } from "./listing.js";

/** An all-clear is only as good as the matching, so an answer names the work that it could not take into account. */
export async function withCaveats(call: Call, card: Card, work: readonly Maintenance[]): Promise<Card> {
  const unplaced = await unplacedAmong(moment(call.core), work);
  if (unplaced.length === 0) return withListCaveats(call, card);
  const labels = listSome(
    unplaced.map(({ state }) => short(labelOf(state))),
    4,
  );
  return withListCaveats(call, {
    ...card,
    tone: card.tone === "good" ? "info" : card.tone,
    blocks: [
      ...card.blocks,
      ...aside([[`This may be incomplete: the inventory does not know all that is touched by ${labels}.`]]),
    ],
    buttons: [...card.buttons, { label: "Link circuits", command: "link" }],
  });
}
