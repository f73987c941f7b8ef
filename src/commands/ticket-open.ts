// From the Open ticket button to the preview.
import { code, paragraph, simpleCard, someLines, textOf, type Card, type Line } from "../cards/card.js";
import type { Field } from "../cards/form.js";
import { windowLines } from "../cards/maintenance.js";
import { ticketBlocks } from "../cards/ticket.js";
import { buttonFor, short } from "../cards/wording.js";
import type { Answer } from "../chat/request.js";
import { groupBy } from "../collections.js";
import { moment } from "../core.js";
import { UserError } from "../errors.js";
import { fingerprint } from "../hash.js";
import { loadMaintenances } from "../maintenance/record.js";
import { situationOf, type Situation } from "../maintenance/situation.js";
import { labelOf, referenceOf } from "../maintenance/state.js";
import { clip, didYouMean, keyOf, listSome, oneLine } from "../text.js";
import type { Desk, OrderContext } from "../tickets/desk.js";
import { saveDraft } from "../tickets/drafts.js";
import { LONGEST } from "../tickets/form-parts.js";
import { storable } from "../tickets/ledger.js";
import { deskOf, kindOf, offersFor, type Offer } from "../tickets/offers.js";
import { findTicket } from "../tickets/queries.js";
import { ticketLabel, type Ticket, type Values } from "../tickets/ticket.js";
import { toCaller, type Call } from "./command.js";
import { commandLine } from "./line.js";
import { namedMaintenance } from "./naming.js";
import { ticketCard } from "./ticket-view.js";

/** Asks for the preview of a form as it stands, where no form can open. */
const PREVIEW = "preview";
/** What a form passes on besides its fields. */
export const FORM_OPTIONS = ["draft", "plan"];

export function noDeskCard(): Card {
  return simpleCard("info", "No ticket desk is set up", [
    ["An admin can add one under ", code("desks"), " in the settings file, and restart maintbot:"],
    [code("equinix"), " for Smart Hands orders and trouble tickets"],
    [code("email"), " to write to a carrier's NOC"],
    [code("jira"), " or ", code("servicenow"), " for your own change record"],
    ["docs/tickets.md has an example of each. On the command line, every variable that they use must be set."],
  ]);
}

function choiceCard(situation: Situation, offers: readonly Offer[]): Card {
  const { state, tickets } = situation;
  const buttons = offers.map(({ kind }) => buttonFor(state, kind.label, "ticket", kind.key));
  const lines = [...groupBy(offers, ({ desk }) => desk.label)].map(([label, own]) => [
    `${label}: ${own.map(({ kind }) => kind.label).join(", ")}`,
  ]);
  return {
    tone: "info",
    title: `Which ticket for ${short(labelOf(state))}?`,
    blocks: [...paragraph(lines), ...ticketBlocks(tickets, 5)],
    buttons,
  };
}

function fieldLines({ name, label, value, choices = [], optional }: Field): Line[] {
  const present = value ? `: ${clip(oneLine(value), 100)}` : optional ? " (optional)" : " (needed)";
  return [
    [code(`${name}:`), ` ${label}${present}`],
    ...someLines(choices, 15, (choice) => [
      "  ↳ ",
      code(choice.value),
      choice.label.startsWith(choice.value) ? "" : ` ${choice.label}`,
    ]),
  ];
}

/** Goes with a form, to tell whether the plan that its defaults came from still holds when it is submitted. */
function planOf({ state }: Situation): string {
  return fingerprint([state.status === "CANCELLED", state.postponed, state.windows]).slice(0, 6);
}

async function formAnswer(
  { request }: Call,
  { kind }: Offer,
  context: OrderContext,
  earlier?: Ticket,
): Promise<Answer> {
  const { situation, viewpoint } = context;
  const fields = (await kind.fields(context)).map((field) => ({
    ...field,
    value: earlier?.typed[field.name] ?? field.value,
  }));
  const command = commandLine(
    "ticket",
    referenceOf(situation.state),
    kind.key,
    ...(earlier ? [`draft:${ticketLabel(earlier)}`] : []),
  );
  const windows = windowLines(situation, viewpoint, 3).map((line) => line.map(textOf).join(""));
  const intro = [short(labelOf(situation.state)), ...windows, "You will see what is to be sent before it goes."].join(
    "\n",
  );
  const lines = [
    ["To go on without a form, add what you want to change to this line:"],
    [code(`${request.prefix}${command} ${PREVIEW}`)],
    ...fields.flatMap(fieldLines),
  ];
  return {
    kind: "form",
    form: { title: kind.label, submitLabel: "Preview", command: `${command} plan:${planOf(situation)}`, intro, fields },
    card: simpleCard("info", kind.title, lines, [{ label: "Open the form", command: request.text, style: "primary" }]),
  };
}

function checkedValue({ name, label, kind, choices = [], optional }: Field, typed: string): string {
  const value = (kind === "multiline" ? storable(typed).replace(/\r\n?/g, "\n") : oneLine(typed)).trim();
  if (!value && optional) return "";
  if (!value) throw new UserError(`"${label}" (${name}:) is needed.`, name);
  if (kind === "choice") {
    const chosen = choices.find((choice) => [choice.value, choice.label].some((text) => keyOf(text) === keyOf(value)));
    if (chosen) return chosen.value;
    throw new UserError(
      `"${clip(value, 40)}" is not one of ${listSome(
        choices.map((choice) => choice.value),
        12,
      )}.`,
      name,
    );
  }
  if (value.length > LONGEST[kind])
    throw new UserError(`"${label}" is ${value.length} characters long, and the limit is ${LONGEST[kind]}.`, name);
  return value;
}

async function preview(call: Call, offer: Offer, context: OrderContext): Promise<Answer> {
  const { core, input, request } = call;
  const named = await findTicket(core.db, input.option("draft") ?? "T0");
  const earlier = named?.maintenanceId === context.situation.id && named.kind === offer.kind.key ? named : undefined;
  const values: Values = {};
  const typed: Values = {};
  for (const field of await offer.kind.fields(context)) {
    const { name, value: usual = "" } = field;
    const value = checkedValue(field, input.has(name) ? (input.option(name) ?? "") : (earlier?.typed[name] ?? usual));
    values[name] = value;
    if (value !== usual.trim()) typed[name] = value;
  }
  const draft = await saveDraft(core, offer, { values, typed }, context, {
    channel: request.channel,
    replaces: earlier?.id,
  });
  const card = await ticketCard(call, draft);
  const isStale = input.has("plan") && input.option("plan") !== planOf(context.situation);
  const warning = isStale ? [["⚠️ The maintenance changed while the form was open. Check the times."]] : [];
  return toCaller({ ...card, blocks: [...paragraph(warning), ...card.blocks] });
}

function contextOf({ viewpoint, request }: Call, situation: Situation): OrderContext {
  return { situation, viewpoint, requester: request.caller };
}

function chosenOffer(offers: readonly Offer[], word: string | undefined): Offer | undefined {
  if (word === undefined) return offers.length === 1 ? offers[0] : undefined;
  const offer = offers.find(({ kind }) => kind.key === word.toLowerCase());
  if (offer) return offer;
  const keys = offers.map(({ kind }) => kind.key);
  throw new UserError(`"${clip(word, 40)}" is not a kind of ticket for this work. There is: ${keys.join(", ")}.`);
}

export async function openTicket(call: Call, desks: readonly Desk[]): Promise<Answer> {
  const { core, input, request, command } = call;
  const { maintenance, used } = await namedMaintenance(call);
  const situation = await situationOf(moment(core), maintenance);
  const offers = offersFor(desks, situation, call.viewpoint.now);
  if (offers.length === 0)
    throw new UserError(`No desk in the settings takes a ticket about ${labelOf(situation.state)}.`);
  const words = input.words.slice(used);
  const [word, extra] = words.filter((one) => one.toLowerCase() !== PREVIEW);
  const offer = chosenOffer(offers, word);
  if (!offer) return toCaller(choiceCard(situation, offers));

  const { key, options } = offer.kind;
  const given = (command.options ?? []).filter((name) => input.has(name) && !FORM_OPTIONS.includes(name));
  const stray = extra ?? given.find((name) => !options.includes(name));
  if (stray !== undefined) {
    const name = stray.replace(/[:=].*/s, "");
    throw new UserError(
      `${key} has no field "${clip(name, 40)}".${didYouMean(name, options) || " Put a text with spaces in quotes."}`,
    );
  }
  const isFilled = request.via === "form" || given.length > 0 || words.some((one) => one.toLowerCase() === PREVIEW);
  return (isFilled ? preview : formAnswer)(call, offer, contextOf(call, situation));
}

/** The form again, with what was typed. */
export async function editTicket(call: Call, desks: readonly Desk[], ticket: Ticket): Promise<Answer> {
  const desk = deskOf(desks, ticket);
  const kind = kindOf(desk, ticket);
  const [maintenance] = await loadMaintenances(call.core.db, [ticket.maintenanceId]);
  if (!kind || !maintenance) throw new UserError(`${desk.label} no longer takes this kind of ticket.`);
  return formAnswer(call, { desk, kind }, contextOf(call, await situationOf(moment(call.core), maintenance)), ticket);
}
