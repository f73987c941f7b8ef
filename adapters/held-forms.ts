// Forms on platforms that keep no state for us: the form itself travels, sealed, with the dialog or a button.
import { randomUUID } from "node:crypto";
import { simpleCard, type Card } from "../src/cards/card.js";
import type { Form } from "../src/cards/form.js";
import type { Person } from "../src/chat/person.js";
import type { Request, Shown } from "../src/chat/request.js";
import { HOUR, type Clock } from "../src/time/clock.js";
import { Seal } from "./seal.js";

const LIFETIME = 4 * HOUR;
/** No command's name starts like this. */
const RESUME = "form:";

export const EXPIRED = "This form has expired, or is someone else's. Open it afresh.";

/** Who asks, and from where. */
export type Origin = Pick<Request, "caller" | "channel" | "prefix">;

export interface HeldForm<From extends Origin> {
  form: Form;
  origin: From;
  /** The same however often this form is shown, so that it acts once. */
  key: string;
  expiresAt: number;
}

export function expiredAnswer(): Shown {
  return { kind: "error", message: EXPIRED, card: simpleCard("warning", EXPIRED) };
}

/** A value for each of the form's fields and for no other. Clients send null, or nothing, for an empty one. */
export function valuesFor({ fields }: Form, submitted: Record<string, unknown>): Record<string, string> {
  const textOf = (value: unknown): string =>
    typeof value === "string" || typeof value === "number" ? String(value) : "";
  return Object.fromEntries(fields.map(({ name }) => [name, textOf(submitted[name])]));
}

export function refilled<From extends Origin>(held: HeldForm<From>, values: Record<string, string>): HeldForm<From> {
  const fields = held.form.fields.map((field) => ({ ...field, value: values[field.name] ?? "" }));
  return { ...held, form: { ...held.form, fields } };
}

export class HeldForms<From extends Origin> {
  private readonly seal: Seal<HeldForm<From>>;

  constructor(
    secret: string,
    private readonly clock: Clock,
  ) {
    this.seal = new Seal(secret, "form");
  }

  hold(form: Form, origin: From): HeldForm<From> {
    return { form, origin, key: randomUUID(), expiresAt: this.clock() + LIFETIME };
  }

  close(held: HeldForm<From>): string {
    return this.seal.close(held, held.origin.caller.id);
  }

  open(sealed: string, callerId: Person["id"]): HeldForm<From> | null {
    return this.seal.open(sealed, callerId);
  }

  hasExpired({ expiresAt }: HeldForm<From>): boolean {
    return expiresAt <= this.clock();
  }

  /** The sealed form in a button made by `afterClosing`; null for any other button. */
  sealedIn(command: string): string | null {
    return command.startsWith(RESUME) ? command.slice(RESUME.length) : null;
  }

  /** The answer to a form whose dialog has closed. A button leads to the next form, or back to what was typed. */
  afterClosing(submitted: HeldForm<From>, answer: Shown): Shown {
    const leadingTo = (held: HeldForm<From>, label: string, card: Card): Card => ({
      ...card,
      buttons: [{ label, command: RESUME + this.close(held), style: "primary" }],
    });
    if (answer.kind === "error") return { ...answer, card: leadingTo(submitted, "Back to the form", answer.card) };
    if (answer.kind === "card") return answer;
    const card = simpleCard("info", `One more step: ${answer.form.title}`);
    return { ...answer, card: leadingTo(this.hold(answer.form, submitted.origin), "Open the form", card) };
  }
}
