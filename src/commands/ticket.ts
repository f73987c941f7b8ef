import { unique } from "../collections.js";
import { UserError } from "../errors.js";
import { findMaintenance } from "../maintenance/queries.js";
import { clip } from "../text.js";
import type { Desk } from "../tickets/desk.js";
import { endOverdueWaits } from "../tickets/follow.js";
import { findTicket } from "../tickets/queries.js";
import { allows } from "./access.js";
import { toCaller, type Command } from "./command.js";
import type { Input } from "./input.js";
import { offerChoices } from "./listing.js";
import { FORM_OPTIONS, noDeskCard, openTicket } from "./ticket-open.js";
import { VERBS } from "./ticket-verbs.js";
import { ticketCard } from "./ticket-view.js";

function onlyLooks({ words: [first = "", ...rest] }: Input): boolean {
  return rest.length === 0 && /^t\d+$/i.test(first);
}

function noSuchTicket(name: string): UserError {
  return new UserError(`There is no ticket "${clip(name, 40)}". "tickets" lists the open ones.`);
}

export function ticketCommand(desks: readonly Desk[]): Command {
  return {
    name: "ticket",
    topic: "Act",
    summary: "opens a ticket about a maintenance, or shows or changes one",
    usage: `ID [KIND] [FIELD:VALUE...] | [${[...VERBS.keys()].join("|")}] TICKET [TEXT]`,
    examples: [
      "ticket TTN-0004411",
      'ticket TTN-0004411 question message:"Will the light stay on?"',
      "ticket send T12",
      "ticket note T12 The cage is on the second floor",
      "ticket cancel T12 The work was called off",
    ],
    options: unique([
      "page",
      ...FORM_OPTIONS,
      "text",
      "number",
      ...desks.flatMap(({ kinds }) => kinds.flatMap(({ options }) => options)),
    ]),
    freeText: true,
    role: "viewer",
    roleFor: (input) => (onlyLooks(input) ? "viewer" : "operator"),
    async run(call) {
      const { core, input, role } = call;
      await endOverdueWaits(core);
      const [first, second] = input.words;
      if (first === undefined) return desks.length > 0 ? offerChoices(call, "Open ticket") : toCaller(noDeskCard());

      const verb = VERBS.get(first.toLowerCase());
      if (verb) {
        if (second === undefined) throw new UserError(`Say which ticket, as in "ticket ${first} T12".`);
        const ticket = await findTicket(core.db, second);
        if (!ticket) throw noSuchTicket(second);
        return verb(call, desks, ticket);
      }
      const ticket = second === undefined && (await findTicket(core.db, first));
      if (ticket) return toCaller(await ticketCard(call, ticket));
      // A carrier's id may look like a ticket's label.
      if (onlyLooks(input) && !(allows(role, "operator") && (await findMaintenance(core.db, first).catch(() => null))))
        throw noSuchTicket(first);
      return desks.length > 0 ? openTicket(call, desks) : toCaller(noDeskCard());
    },
  };
}
