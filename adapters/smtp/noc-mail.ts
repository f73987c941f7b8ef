// Turns a request to a carrier's NOC into a form and a mail.
import type { Field } from "../../src/cards/form.js";
import { short } from "../../src/cards/wording.js";
import { unique } from "../../src/collections.js";
import { UserError } from "../../src/errors.js";
import { providerContacts, type CircuitData } from "../../src/inventory/circuit.js";
import { circuitsMentionedIn } from "../../src/inventory/mentions.js";
import { carrierKeysOfWork, isProviderAmong } from "../../src/inventory/providers.js";
import type { Situation } from "../../src/maintenance/situation.js";
import { labelOf, OWN_WORK } from "../../src/maintenance/state.js";
import type { Tx } from "../../src/store/database.js";
import { clip, oneLine } from "../../src/text.js";
import type { OrderKind } from "../../src/tickets/desk.js";
import { describeForOutsiders } from "../../src/tickets/form-parts.js";
import { signed } from "../../src/tickets/reference.js";
import type { NocRequest } from "./requests.js";
import { ADDRESS, type SmtpSettings } from "./settings.js";
import type { Letter } from "./submit.js";

const MESSAGE_ID = /^<[!-;=?-~]{1,250}>$/;

export interface NocContext {
  db: Tx;
  /** The address in a carrier's description. */
  contactOf(carrier: string): Promise<string | undefined>;
}

/** Whose circuits a mail may name: the carrier's own, and those that its notices name. */
interface Audience {
  carrierKeys: string[];
  circuitIds: string[];
}

export interface NocMail {
  letter: Letter;
  audience: Audience;
}

export async function refuseForeignCircuits(
  db: Tx,
  { carrierKeys, circuitIds }: Audience,
  text: string,
): Promise<void> {
  const named = await circuitsMentionedIn(db, text);
  const keys = new Set(carrierKeys);
  const foreign = named.find(
    ({ provider, circuitId }) => !isProviderAmong(provider, keys) && !circuitIds.includes(circuitId),
  );
  if (!foreign) return;
  const owner = short(foreign.provider);
  throw new UserError(
    `This names ${short(foreign.circuitId)}, a circuit from ${owner}. Take it out: one carrier is not told another's circuit ids.`,
    "message",
  );
}

/** That of an affected circuit, or else the provider's: a notice may name no circuit that the inventory knows. */
async function listedAddress(db: Tx, { state, circuits }: Situation): Promise<string | undefined> {
  const keys = carrierKeysOfWork(state);
  const firstIn = (candidates: Pick<CircuitData, "provider" | "providerContact">[]): string | undefined =>
    candidates.find(({ provider, providerContact }) => providerContact && isProviderAmong(provider, keys))
      ?.providerContact;
  return firstIn(circuits.flatMap(({ match }) => match ?? [])) ?? firstIn(await providerContacts(db));
}

/** Never the notice's sender, which anyone can forge and is often unattended. */
async function addressField(situation: Situation, context: NocContext): Promise<Field> {
  const listed = await listedAddress(context.db, situation);
  const value = listed ?? (await context.contactOf(situation.state.carrier));
  const known = listed ? "From the inventory." : "The address that this carrier gives for questions.";
  return {
    name: "to",
    label: "To",
    kind: "text",
    value,
    hint: value ? known : "Add noc_email to the inventory to have this filled in.",
  };
}

/** A message from Equinix's gateway has an id too, but not a mail's. */
async function newestMail(db: Tx, maintenanceId: number): Promise<{ subject: string; references: string[] }> {
  const notice = await db.notice.findFirst({
    where: { readings: { some: { maintenanceId } }, messageId: { startsWith: "<" }, sentAt: { not: null } },
    orderBy: [{ sentAt: "desc" }, { id: "desc" }],
  });
  const subject =
    notice?.subject.replace(/^(\s*(re|fwd?|aw|wg):\s*)+/i, "").replace(/ - [a-z ]+ \[MB-\w+\]/g, "") ?? "";
  return { subject, references: notice?.messageId && MESSAGE_ID.test(notice.messageId) ? [notice.messageId] : [] };
}

/** It starts with the reference, which an answer's headers then carry back. */
export function messageIdFor({ from }: SmtpSettings, reference: string, suffix = ""): string {
  return `<${reference}${suffix}${from.slice(from.indexOf("@"))}>`;
}

export function nocKind(request: NocRequest, settings: SmtpSettings, noc: NocContext): OrderKind<NocMail> {
  const { key, label, title, topic, extra } = request;
  return {
    key,
    label,
    title,
    options: ["to", "message", ...(extra?.options ?? [])],
    isOffered: (situation, now) => situation.state.carrier !== OWN_WORK && request.isOffered(situation, now),
    fields: async (context) => [
      await addressField(context.situation, noc),
      { name: "message", label: "Message", kind: "multiline", value: request.draft(context) },
      ...(extra?.fields(context) ?? []),
    ],
    async compose(values, context, reference) {
      const { to = "", message = "" } = values;
      const { situation, requester } = context;
      const { state, circuits } = situation;
      if (!ADDRESS.test(to)) throw new UserError("Give one address alone, such as noc@example.net.", "to");
      const matched = circuits.slice(0, state.circuits.length).flatMap(({ match }) => match?.circuitId ?? []);
      const audience = { carrierKeys: [...carrierKeysOfWork(state)], circuitIds: unique(matched) };
      await refuseForeignCircuits(noc.db, audience, message);

      const original = await newestMail(noc.db, situation.id);
      const about = original.subject ? `Re: ${original.subject}` : labelOf(state);
      const subject = `${clip(oneLine(about), 200)} - ${topic} [${reference}]`;
      const parts = [
        "Hello,",
        message,
        extra?.words(values, context),
        describeForOutsiders(situation),
        state.account && `Account: ${short(state.account)}`,
      ];
      const text = signed(parts.filter(Boolean).join("\n\n"), requester.name, reference);
      return {
        summary: `To ${to}: ${message}`,
        answeredByMail: true,
        preview: [
          ["To", to],
          ["From", settings.from],
          ["Answers go to", settings.replyTo ?? ""],
          ["Subject", subject],
          ["Text", text],
        ],
        payload: {
          audience,
          letter: { to, subject, text, messageId: messageIdFor(settings, reference), references: original.references },
        },
      };
    },
  };
}
