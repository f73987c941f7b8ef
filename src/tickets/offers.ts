import { uniqueBy } from "../collections.js";
import { UserError } from "../errors.js";
import type { Situation } from "../maintenance/situation.js";
import type { Desk, OrderKind } from "./desk.js";
import type { Ticket } from "./ticket.js";

export interface Offer {
  desk: Desk;
  kind: OrderKind;
}

/** What can be asked for about a maintenance, likeliest first. */
export function offersFor(desks: readonly Desk[], situation: Situation, now: number): Offer[] {
  const rank = ({ desk: { carrier } }: Offer): number => (carrier ? (carrier === situation.state.carrier ? 0 : 2) : 1);
  const all = desks.flatMap((desk) => desk.kinds.map((kind) => ({ desk, kind })));
  return uniqueBy(all, ({ kind }) => kind.key)
    .filter(({ kind }) => kind.isOffered?.(situation, now) ?? true)
    .sort((a, b) => rank(a) - rank(b));
}

export function findDesk(desks: readonly Desk[], ticket: Ticket): Desk | undefined {
  return desks.find(({ name }) => name === ticket.desk);
}

export function deskOf(desks: readonly Desk[], ticket: Ticket): Desk {
  const desk = findDesk(desks, ticket);
  if (desk) return desk;
  throw new UserError(`The desk "${ticket.desk}" is not in the settings, or a variable that it needs is not set.`);
}

export function kindOf(desk: Desk | undefined, ticket: Ticket): OrderKind | undefined {
  return desk?.kinds.find(({ key }) => key === ticket.kind);
}
