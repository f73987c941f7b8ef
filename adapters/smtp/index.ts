import { randomUUID } from "node:crypto";
import { messageOf } from "../../src/errors.js";
import { DeskError, faultOf } from "../../src/tickets/desk.js";
import type { Ticket } from "../../src/tickets/ticket.js";
import { toDate, type Clock } from "../../src/time/clock.js";
import type { CheckedDesk } from "../desk/checked-desk.js";
import { messageIdFor, nocKind, refuseForeignCircuits, type NocContext, type NocMail } from "./noc-mail.js";
import { NOC_REQUESTS } from "./requests.js";
import type { SmtpSettings } from "./settings.js";
import type { Letter } from "./submit.js";

export interface SmtpContext extends NocContext {
  clock: Clock;
  redact(text: string): string;
}

export function createMailDesk(settings: SmtpSettings, context: SmtpContext): CheckedDesk<NocMail> {
  async function send(letter: Letter): Promise<void> {
    const { submit } = await import("./submit.js");
    await submit(settings, letter, toDate(context.clock())).catch((error: unknown) => {
      throw new DeskError(faultOf(error), context.redact(messageOf(error)));
    });
  }

  async function followUp({ order, reference }: Ticket<NocMail>, text: string): Promise<void> {
    const { letter, audience } = order.payload;
    await refuseForeignCircuits(context.db, audience, text);
    const messageId = messageIdFor(settings, reference, `.${randomUUID()}`);
    await send({ ...letter, text, messageId, references: [...letter.references, letter.messageId] });
  }

  return {
    name: "email",
    label: "E-mail",
    kinds: NOC_REQUESTS.map((request) => nocKind(request, settings, context)),
    async create({ order, reference }) {
      await send(order.payload.letter);
      return { number: reference };
    },
    addNote: followUp,
    async cancel(ticket, reason) {
      await followUp(ticket, `Please disregard our earlier message.\n\n${reason}`);
      return "cancelled";
    },
    async check() {
      await (await import("./submit.js")).trySigningIn(settings);
      const { host, user, security } = settings;
      const exposed = user !== undefined && security === "none";
      return [
        { level: "ok", text: `${host} answers${user ? `, and ${user} can sign in` : ""}.` },
        ...(exposed
          ? [{ level: "warning" as const, text: "The password is sent unencrypted. Set security to starttls or tls." }]
          : []),
      ];
    },
  };
}
